import type { RichGrammar } from '../../../grammar/grammar';
import type { KnownCause } from '../../engine';
import type { Copies } from './copies';
import { canGive, type Diagnosis, type Observe } from './fault';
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
      if (!diagnosis.confirms(seen, grammar, failing)) return false;
      const observe: Observe = (other, input) =>
        (other === failing.grammar ? copies.corrected([]) : copies.spare).observe(other, input);
      return diagnosis.experiment?.(observe, seen, failing) ?? true;
    },
  };
}
