import type { RichGrammar } from '../../../grammar/grammar';
import type { KnownCause } from '../../engine';
import type { Copies } from './copies';
import { canGive, type Diagnosis } from './fault';
import { indexedGrammarOf } from './last-grammar';

export function causeByDiagnosis(diagnosis: Diagnosis, copies: Copies): KnownCause<RichGrammar> {
  const { id, explanation, link } = diagnosis;
  return {
    id,
    explanation,
    link,
    async matches(failing) {
      if (!canGive(diagnosis, failing)) return false;
      const grammar = indexedGrammarOf(failing);
      if (!diagnosis.fits(grammar, failing)) return false;
      const seen = await copies.diagnosing(diagnosis).observe(failing.grammar, failing.text ?? failing.input);
      return diagnosis.confirms(seen, grammar, failing);
    },
  };
}
