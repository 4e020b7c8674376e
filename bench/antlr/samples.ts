/** Whether ANTLR's own parser accepts the text that is sampled from a grammar, and gives the tree that `parse` gives. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { messageOf } from '../../grammar/errors';
import { readGrammarFrom } from '../../grammar/formats/read';
import type { Tree } from '../../grammar/grammar';
import { sampledTexts } from '../../harness/tools/text/sample-texts';
import { textParser } from '../../harness/tools/text/text-parser';
import { type Member, syntaxOf } from './collection';

export interface Verdicts {
  readonly name: string;
  readonly accepted: number;
  readonly sameTree: number;
  readonly failure?: string;
}

interface Sample {
  readonly member: Member;
  readonly text: string;
  readonly shape: string;
  /** What the judge is sent. */
  readonly line: string;
}

function shapeOf(node: Tree | string): string {
  if (typeof node === 'string') return node === 'EOF' ? '' : ' .';
  return ` (${node[0]}${node.slice(1).map(shapeOf).join('')})`;
}

/** What `sample --text --out` gives. */
function samplesOf(member: Member, count: number, seed: number): Sample[] {
  const reading = readGrammarFrom(member.file);
  const [lexer] = syntaxOf(member).slice(0, -1);
  const [parse, texts] = [textParser(reading), sampledTexts(reading, { seed, warn: () => {} }, {})];
  return Array.from({ length: count }, () => {
    const text: string = texts.next().value;
    const parsed = parse(text);
    const line = [
      member.file,
      lexer?.source.file ?? '',
      reading.grammar.start,
      Buffer.from(text).toString('base64'),
    ].join('\t');
    return { member, text, shape: parsed.accepted ? shapeOf(parsed.tree) : ' none', line };
  });
}

/** A grammar that cannot be sampled has none of its texts accepted. */
export function judgeSamples(members: readonly Member[], jar: string, count: number, seed: number): Verdicts[] {
  const errors = new Map<Member, string>();
  const samples = members.flatMap((member) => {
    try {
      return samplesOf(member, count, seed);
    } catch (error) {
      errors.set(member, messageOf(error));
      return [];
    }
  });
  const input = samples.map(({ line }) => `${line}\n`).join('');
  const flags = ['-Xss64m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-cp', jar];
  const output = execFileSync('java', [...flags, path.join(__dirname, 'Judge.java')], {
    input,
    maxBuffer: 2 ** 30,
    stdio: 'pipe',
  });
  const answers = String(output)
    .split('\n')
    .filter((line) => /^(?:accepted|rejected)/.test(line));
  return members.map((member) => {
    const own = samples.flatMap((sample, at) => (sample.member === member ? { ...sample, answer: answers[at] } : []));
    const rejected = own.filter(({ answer }) => !answer.startsWith('accepted'));
    const different = own.filter(({ answer, shape }) => answer !== `accepted${shape}`);
    const [first] = [...rejected, ...different]
      .slice(0, rejected.length || undefined)
      .sort((a, b) => a.text.length - b.text.length);
    const failure =
      errors.get(member) ??
      (first && `${JSON.stringify(first.text)} ${rejected.length > 0 ? first.answer : 'has another tree'}`);
    return {
      name: member.name,
      accepted: own.length - rejected.length,
      sameTree: own.length - different.length,
      failure,
    };
  });
}
