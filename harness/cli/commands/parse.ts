import { type Command, Option } from 'commander';
import { messageOf, UserError } from '../../../grammar/errors';
import { toJson } from '../../../grammar/json';
import { placeIn, readExactText } from '../../../grammar/text-file';
import { lexiconFor } from '../../tools/text/lexicon-for';
import { fixedTexts, rejectionText, treeLine } from '../../tools/text/parsed-text';
import { type ParsedText, textParser } from '../../tools/text/text-parser';
import { examples } from '../arguments';
import { formatOption, GRAMMAR_FILE, loadReading, startOption } from '../grammar-argument';
import { printLines } from '../output';
import { type TextFlags, textOptionsOf, tokensOption } from '../text-flags';

interface Flags extends TextFlags {
  readonly lines?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** A file, or one of its lines. */
interface Text {
  readonly file: string;
  readonly text: string;
  readonly line?: number;
}

const FINAL_BREAK = /\r?\n$|\r$/;

function textsOf(given: string, lines: boolean = false): Text[] {
  const [file, whole] = given === '-' ? ['stdin', readExactText('stdin', undefined, 0)] : [given, readExactText(given)];
  if (!lines) return [{ file, text: whole }];
  if (whole === '') throw new UserError(`${file} is empty`);
  return whole
    .replace(FINAL_BREAK, '')
    .split(/\r\n?|\n/)
    .map((text, at) => ({ file, text, line: at + 1 }));
}

function positionOf({ text, line: first = 1 }: Text, offset: number): { line: number; column: number } {
  const [, line, column] = placeIn('', text.replace(/\r(?!\n)/g, '\n'), offset)
    .split(':')
    .map(Number);
  return { line: first + line - 1, column };
}

function jsonOf(each: Text, parsed: ParsedText): object {
  const { file, line, text } = each;
  const spelt = <T extends { from: number; to: number }>(token: T): T => ({
    ...token,
    text: text.slice(token.from, token.to),
  });
  if (parsed.accepted) return { file, line, ...parsed, tokens: parsed.tokens.map(spelt) };
  const { found, offset } = parsed;
  return { file, ...positionOf(each, offset), ...parsed, found: typeof found === 'string' ? found : spelt(found) };
}

async function parse(grammarFile: string, files: string[], flags: Flags): Promise<void> {
  const reading = loadReading(grammarFile, flags);
  const options = textOptionsOf(grammarFile, reading, flags);
  const parser = textParser(reading, options);
  const fixed = fixedTexts(lexiconFor(reading, options));
  const fail = (status: number): void => void (process.exitCode = Math.max(Number(process.exitCode ?? 0), status));

  /** A line end is the commonest thing in a file that its author does not see. */
  function hintFor(text: string, { offset, found }: ParsedText & { accepted: false }): string {
    if (found === 'no match' && options.yacc && !options.tokens && !reading.lexicon)
      return ' (the grammar has no lexer; --tokens gives texts to its terminals)';
    const trimmed = text.replace(FINAL_BREAK, '');
    if (trimmed !== text && offset >= trimmed.length && parser(trimmed).accepted)
      return ' (it is accepted without its last line end, which --lines leaves out)';
    const other = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text.replaceAll('\n', '\r\n');
    const isBreak = /[\r\n]/.test(text.slice(offset, offset + 1));
    return isBreak && parser(other).accepted
      ? ` (it is accepted with ${text.includes('\r') ? 'LF' : 'CRLF'} line ends)`
      : '';
  }

  function* linesFor(each: Text): Generator<string> {
    const { file, text, line } = each;
    const parsed = parser(text);
    if (!parsed.accepted) fail(1);
    if (flags.json) yield toJson(jsonOf(each, parsed));
    else if (!parsed.accepted) {
      const at = positionOf(each, parsed.offset);
      yield `${file}:${at.line}:${at.column}: ${rejectionText(parsed, text, fixed)}${hintFor(text, parsed)}`;
    } else if (!flags.quiet)
      yield (line ? `${file}:${line}: ` : files.length > 1 ? `${file}: ` : '') + treeLine(parsed, text);
  }

  // Every file is parsed, even once nobody reads the output, so that the exit status is right.
  for (const file of files) {
    let texts: Text[] | undefined;
    try {
      texts = textsOf(file, flags.lines);
      await printLines(texts.flatMap((each) => [...linesFor(each)]));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      process.stderr.write(`gramdiff: ${texts ? `${file}: ` : ''}${messageOf(error)}\n`);
      fail(2);
    }
  }
}

export function registerParse(program: Command): void {
  program
    .command('parse')
    .description("print each text's tree, or where it goes wrong; exit 1 if one is rejected")
    .argument('<GRAMMAR>', GRAMMAR_FILE)
    .argument('<FILE...>', 'texts; - is the standard input')
    .option('--lines', 'each line of a file is a text of its own')
    .option('--json', 'one JSON object for each text, with its tokens')
    .addOption(new Option('--quiet', 'print only the errors').conflicts('json'))
    .addOption(tokensOption())
    .addOption(formatOption())
    .addOption(startOption())
    .addHelpText(
      'after',
      examples(
        'parse JSON.g4 data.json',
        'parse Java.g4 src/*.java --quiet',
        'parse calc.y sums.txt --lines --tokens tokens.yaml',
      ),
    )
    .action(parse);
}
