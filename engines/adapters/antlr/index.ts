import { UserError } from '../../../grammar/errors';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import type { NameTest } from '../../kit/names';
import { jarsOf, versionOf } from './jar';
import { JAVA_CAUSES } from './known-causes';
import { allows, allowsUnescaped } from './names';
import { PROMISED } from './promises';
import { antlrRunner } from './runner';
import { notationIn } from './source';

/** The minor release of ANTLR 4 that first read all of Unicode, and the one that first escaped Java's keywords. */
const SINCE = { unicode: 7, escaping: 10 };

const namesIn = (minor: number): NameTest | undefined =>
  minor >= SINCE.escaping ? allows : minor >= SINCE.unicode ? allowsUnescaped : undefined;

export const antlr: Adapter = {
  summary: 'ANTLR 4, ALL(*), as generated Java or interpreted',
  promises: PROMISED.promises,
  features: PROMISED.features,
  forms: ['interpreter'],
  isSelfContained: (argument) => argument === 'interpreter',
  async load({ path, argument }) {
    if (argument !== undefined && argument !== 'interpreter')
      throw new UserError(`antlr takes no argument "${argument}"; there is only antlr:interpreter`);
    const jars = jarsOf(path);
    const version = await versionOf(jars);
    const minor = Number(/^4\.(\d+)/.exec(version)?.[1] ?? Infinity);
    return engineOf({
      ...PROMISED,
      name: argument ? 'antlr:interpreter' : 'antlr',
      features: PROMISED.features.filter(
        (feature) => minor >= SINCE.unicode || (feature !== 'text' && feature !== 'names'),
      ),
      slowness: 2,
      notation: { ...notationIn('usual'), allows: namesIn(minor) },
      diagnoses: JAVA_CAUSES,
      runner: () => antlrRunner(jars, version, argument ?? 'generated'),
    });
  },
};
