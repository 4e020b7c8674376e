import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { UserError } from '../../grammar/errors';
import type { Grammar } from '../../grammar/grammar';
import { EngineHang, type Refusal } from '../engine';

const MOST_CHARACTERS = 2 ** 26;

/** What a shell exits with when it cannot find or run a command. */
const NOT_RUN = [126, 127];

/** In a process group of its own, which is killed when descriptor 3 closes: by us, or by our own death. */
function start(command: string): ChildProcessWithoutNullStreams {
  if (process.platform === 'win32') return spawn(command, { shell: true });
  const script = '{ read -r _ <&3; kill -9 0; } >/dev/null 2>&1 & exec /bin/sh -c "$1" 3<&-';
  const child = spawn('/bin/sh', ['-c', script, 'sh', command], { detached: true, stdio: Array(4).fill('pipe') });
  child.on('exit', () => child.stdio[3]?.destroy());
  return child as ChildProcessWithoutNullStreams;
}

function answerIn(output: string): Buffer | Refusal {
  let answer: { ok?: unknown; image?: unknown; reason?: unknown; limit?: unknown } | null = null;
  try {
    answer = JSON.parse(output.trimStart());
  } catch {
    // Reported below, with every other answer of the wrong shape.
  }
  if (answer?.ok === false) return { ok: false, reason: String(answer.reason ?? ''), limit: answer.limit === true };
  if (answer?.ok === true && typeof answer.image === 'string') {
    const image = Buffer.from(answer.image, 'hex');
    if (2 * image.length === answer.image.length) return image;
  }
  const expected = '{"ok":true,"image":"HEX"} or {"ok":false,"reason":"…"}';
  throw new UserError(`the table compiler must print ${expected}, and printed ${JSON.stringify(output.slice(0, 120))}`);
}

/** Runs the user's table compiler on one grammar. It is the generator under test, so its death or hang is a finding. */
export function compileTables(command: string, grammar: Grammar, waitMs: number): Promise<Buffer | Refusal> {
  const child = start(command);
  let [output, printed] = ['', ''];
  return new Promise<string>((resolve, reject) => {
    const abandon = (error: Error): void => {
      child.kill('SIGKILL');
      for (const stream of child.stdio) stream?.destroy();
      reject(error);
    };
    const timer = setTimeout(() => abandon(new EngineHang('the table compiler did not end in time')), waitMs);
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      if (output.length > MOST_CHARACTERS) abandon(new Error('the table compiler prints without end'));
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => (printed = (printed + text).slice(-1500)));
    child.on('error', (error) => reject(new UserError(`cannot run the table compiler: ${error.message}`)));
    child.on('close', (status, signal) => {
      clearTimeout(timer);
      if (status === 0) return resolve(output);
      if (NOT_RUN.includes(status!)) return reject(new UserError(`cannot run the table compiler: ${printed.trim()}`));
      const how = signal ? `was killed by ${signal}` : `exited with status ${status}`;
      reject(new Error(`the table compiler ${how}\n${printed}`.trim()));
    });
    // A compiler may exit without reading.
    child.stdin.on('error', () => {}).end(`${JSON.stringify(grammar)}\n`);
  }).then(answerIn);
}
