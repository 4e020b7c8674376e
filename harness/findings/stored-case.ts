/** A case as a finding holds it. Its `input` is always terminals, so a text and the texts before it stand beside that. */
import type { Finding } from '../../reports/result';
import { type Case, type Divergence, shownInput } from '../judge/divergence';
import type { Sample } from './ledger';

type Stored = Omit<Finding, 'id' | 'engine' | 'known' | 'count'>;

export function storedCase(divergence: Divergence): Stored {
  const { kind, cause, grammar, history, earlier, expected, actual, afterwards } = divergence;
  const inputs = history.filter((each) => typeof each !== 'string');
  const texts = history.filter((each) => typeof each === 'string');
  return {
    kind,
    ...(cause && { cause }),
    grammar,
    ...shownInput(divergence),
    ...(inputs.length > 0 && { history: inputs }),
    ...(texts.length > 0 && { textHistory: texts }),
    ...(earlier && { earlier }),
    expected,
    actual,
    ...(afterwards && { afterwards }),
  };
}

export function caseOf({ grammar, input, text, history, textHistory, earlier, afterwards }: Stored): Case {
  return { grammar, input: text ?? input, history: textHistory ?? history ?? [], earlier, afterwards };
}

export function shrinkingMark(status: Sample['result']['status']): Pick<Finding, 'shrunk'> {
  return status === 'partial' ? { shrunk: 'partly' } : status === 'halved' ? { shrunk: 'by halving' } : {};
}
