/** Where `gramdiff install` puts parser generators. install-tools.sh and the standalone scripts use the same folder. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

export const INSTALL_SCRIPT = path.join(__dirname, 'install-tools.sh');

/** The folder, as a shell would find it. */
export const TOOLS_IN_SHELL = '${GRAMDIFF_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/gramdiff/tools}';

export function toolsFolder(): string {
  const { GRAMDIFF_TOOLS, XDG_CACHE_HOME } = process.env;
  return path.resolve(GRAMDIFF_TOOLS || path.join(XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'gramdiff/tools'));
}

/** The folder of one tool, if its installation was finished. */
export function installedTool(name: string): string | undefined {
  const folder = path.join(toolsFolder(), name);
  return existsSync(path.join(folder, '.installed')) ? folder : undefined;
}

export const installCommand = (name: string): string => `gramdiff install ${name}`;

/** For running a tool: the installed programs come first, and messages are in English, as refusals are told by them. */
export function toolEnvironment(): NodeJS.ProcessEnv {
  const folders = [path.join(toolsFolder(), 'bin'), process.env.PATH].filter(Boolean);
  return { ...process.env, LC_ALL: 'C', PATH: folders.join(path.delimiter) };
}
