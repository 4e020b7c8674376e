import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../grammar/errors';
import { installCommand, toolEnvironment } from '../../kit/install/installed';
import { run } from '../../kit/processes/run';
import type { Runner } from '../../kit/runner';
import { server } from '../../kit/server/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Toolchain } from '../../kit/toolchain/toolchain';

const INSTALL = installCommand('marpa');

/** Marpa numbers symbols in the order of Perl's hashes, which would otherwise change from run to run. */
const ENV = { PERL_HASH_SEED: '0' };

/** A standalone script runs the glue once to build, and once to parse. */
const inScript = (): Toolchain => ({
  steps: [{ argv: ['marpa-perl', 'main.pl'], refusal: { statuses: [1], pattern: '^refused: ' } }],
  files: ['glue.pl', 'main.pl'].map((name) => ({ name, text: readFileSync(path.join(__dirname, name), 'utf8') })),
  parser: ['sh', '-c', 'PERL_HASH_SEED=0 exec "${MARPA_PERL:-marpa-perl}" main.pl --parse'],
  versionArguments: [],
  install: `${INSTALL}, or set MARPA_PERL to a Perl that has Marpa::R2`,
});

const PROBE = 'require Marpa::R2; print "$Marpa::R2::STRING_VERSION\n$INC{q(Marpa/R2.pm)}"';

/** `copy` is a Perl that has Marpa, or a folder that holds `Marpa/R2.pm`. */
export async function marpaRunner(copy?: string): Promise<Runner> {
  const folder = copy !== undefined && statSync(copy).isDirectory() ? copy : undefined;
  for (const perl of copy === undefined || folder ? ['marpa-perl', 'perl'] : [copy]) {
    // Unlike -I, this comes before the folders that marpa-perl names.
    const command = [perl, ...(folder ? [`-Mlib=${folder}`] : [])];
    const probe = { argv: [...command, '-e', PROBE], env: toolEnvironment() };
    const ended = await run(probe, { title: perl, ms: 60_000 }).catch(() => undefined);
    if (ended?.status !== 0) continue;
    const [version, file] = ended.stdout.split('\n');
    const modules = path.resolve(file, '../..');
    if (folder !== undefined && modules !== path.resolve(folder)) continue;
    return server({
      title: 'the Perl process that runs Marpa',
      version,
      argv: (edits) => [...command, path.join(__dirname, 'server.pl'), JSON.stringify(edits)],
      env: ENV,
      locate: (name) => path.join(modules, name),
      script: (source, test) => shellScript(inScript(), source, test),
    });
  }
  throw new UserError(
    copy === undefined
      ? `Marpa::R2 is not installed; run: ${INSTALL}`
      : `${copy} is neither a Perl that has Marpa::R2 nor a folder that holds it`,
  );
}
