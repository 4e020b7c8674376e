import type { Adapter } from '../../engines/engine';
import { ADAPTER_NAMES, allAdapters } from '../../engines/registry';
import { tableLines } from '../../reports/table';

export const formsOf = (name: string, { forms = [] }: Adapter): string[] => forms.map((form) => `${name}:${form}`);

/** Indented lines of at most 80 columns. */
function listed(words: readonly string[]): string[] {
  return words
    .join(', ')
    .match(/\S.{0,77}(?= |$)|\S+/g)!
    .map((line) => `  ${line}`);
}

/** The section of a command's help that shows every way to name an engine. */
export function engineHelp(): string {
  const forms = tableLines([
    ['NAME', 'a built-in adapter'],
    ['NAME:FORM', 'one of its other forms'],
    ['NAME@PATH', 'that adapter on another copy of its tool: jison-lr@../jison'],
    ['./FILE', 'your own JavaScript or TypeScript module: ./engine.mjs'],
    ['cmd:COMMAND', "your own program, in any language: 'cmd:python3 engine.py'"],
  ]);
  return [
    '\nAn engine is one of these; "gramdiff init" writes one of your own:',
    ...forms.map((line) => `  ${line}`),
    '\nBuilt-in adapters; "gramdiff engines" says which are installed:',
    ...listed(ADAPTER_NAMES),
    '\nTheir other forms:',
    ...listed(allAdapters().flatMap(([name, adapter]) => formsOf(name, adapter))),
  ].join('\n');
}
