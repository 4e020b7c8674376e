import { UserError } from '../grammar/errors';
import type { Grammar } from '../grammar/grammar';
import { firstProblem } from '../grammar/problems';
import { grammarSchema } from '../reports/result';
import { readChecked } from './files';

export function readGrammarFile(file: string): Grammar {
  const grammar = readChecked(file, grammarSchema, 'grammar');
  const problem = firstProblem(grammar);
  if (problem) throw new UserError(`${file}: ${problem}`);
  return grammar;
}
