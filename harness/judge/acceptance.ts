import type { Ruling } from '../../reference/oracle';
import type { Labelled } from '../../reference/reference';
import { AGREES, diverges, type Verdict } from './verdict';

export function judgeAcceptance({ valid, judge, cut }: Labelled, ruling: Ruling, accepted: boolean): Verdict {
  if (ruling.must === 'reject') {
    if (!accepted) return AGREES;
    if (cut?.stuckAt !== undefined) return diverges('false-accept', 'a part of the text is no token');
    return diverges(
      'false-accept',
      valid && judge !== 'oracle' ? 'the choices that this parser must make rule the sentence out' : undefined,
    );
  }
  if (accepted) return AGREES;
  return ruling.must === 'either' ? { type: 'undecided', reason: ruling.reason } : diverges('false-reject');
}
