// Compiles the package to dist/, and copies beside the output the files that it reads when it runs: RTL, drivers, styles.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(path.join(path.dirname(fileURLToPath(import.meta.url)), '..'));
const json = (file) => JSON.parse(readFileSync(file, 'utf8'));

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

const isAsset = (file) => !/\.ts$|__pycache__/.test(file) && path.normalize(file) !== path.join('reports', 'runs');
for (const folder of ['engines', 'reports'])
  cpSync(folder, path.join('dist', folder), { recursive: true, filter: isAsset });
chmodSync(json('package.json').bin.gramdiff, 0o755);
