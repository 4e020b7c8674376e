import { usefulnessOf } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { causesByCorrection, type Copy } from '../corrections';
import type { KnownCause, ParseResult } from '../engine';
import { buildRenamed, type DriverParser, type Notation } from '../standalone/driven';
import { compile } from './compile';
import { bisonSource } from './source';

const USELESS_RULES = {
  id: 'useless-rules-hide-later-ones',
  explanation:
    'Under IELR or canonical LR, a useless rule makes later rules lose lookaheads, or Bison abort. ' +
    'The same grammar works once its useless rules are written last.',
};

function uselessLast(grammar: Grammar): Grammar[] {
  const { usefulRules } = usefulnessOf(indexGrammar(grammar));
  return [true, false].map((useful) => ({
    ...grammar,
    rules: grammar.rules.filter((_, index) => usefulRules[index] === useful),
  }));
}

function copyOf(bison: string, notation: Notation): Copy {
  let last: { key: string; parser: DriverParser<Promise<ParseResult>> } | undefined;
  return async (grammar, input) => {
    try {
      const key = JSON.stringify(grammar);
      if (last?.key !== key) {
        if (last?.parser.ok) await last.parser.dispose?.();
        last = undefined;
        last = { key, parser: buildRenamed(notation, grammar, (source) => compile(bison, source)) };
      }
      const { parser } = last;
      return !parser.ok ? 'refused' : input === null ? 'built' : await parser.parse(input);
    } catch {
      return 'failed';
    }
  };
}

/** Bison is a binary, so the experiment moves rules in the grammar's file instead of correcting the tool. */
export function knownCauses(bison: string, type: string): KnownCause[] {
  return causesByCorrection(type === 'lalr' ? [] : [USELESS_RULES], (applied) =>
    copyOf(bison, {
      grammarFile: 'grammar.y',
      write: (grammar) => bisonSource(grammar, type, applied.length > 0 ? uselessLast(grammar) : [grammar]),
    }),
  );
}
