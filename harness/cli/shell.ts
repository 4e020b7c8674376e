/** Commands that are printed for the user to paste into a shell. */
import { shellWord } from '../../engines/kit/shell-word';

/** Those that a checkout has an npm script for. */
const SCRIPTS = ['diff', 'replay'];

/** One of gramdiff's commands, by the route that this process was started. */
export function commandLine(command: string, ...words: string[]): string {
  const inCheckout = SCRIPTS.includes(command) ? `npm run ${command} --` : `npm run gramdiff -- ${command}`;
  const program = process.env.npm_package_name === 'gramdiff' ? inCheckout : `npx gramdiff ${command}`;
  return [program, ...words.map(shellWord)].join(' ');
}
