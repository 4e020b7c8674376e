import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Duplex, Readable, Writable } from 'node:stream';
import { UserError } from '../../grammar/errors';
import { toJson } from '../../grammar/json';
import { entryPoint } from '../common/installation';
import { type Channel, isRecord, type Reply, type Request } from './channel';
import { parseEngineSpec } from './engine-spec';
import { packMessage, unpackMessage } from './host-messages';
import { guardGroup, killGroup, OWN_GROUP } from './process-group';

/** JSON lets three line ends stand in a string, and some readers of lines stop at them, as Node.js 24's does. */
function lineOf(request: unknown): string {
  const escaped = (end: string): string => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${toJson(request).replace(/[\u0085\u2028\u2029]/g, escaped)}\n`;
}

const MAX_ANSWER_CHARACTERS = 2 ** 27;
const TAIL_CHARACTERS = 1500;
const GRACE_MS = 1000;

/** The stack fits the usual 8 MB limit, and lets a recursive parser take the deepest default input. */
const STACK_FLAGS = process.platform === 'win32' ? [] : ['--stack-size=7000'];

/** Small enough that a runaway engine exhausts it soon, unless the user has chosen a size. */
const HEAP_FLAGS = process.env.NODE_OPTIONS?.includes('max-old-space-size') ? [] : ['--max-old-space-size=1024'];

function within(promise: Promise<unknown>, ms: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    void promise.then(() => (clearTimeout(timer), resolve()));
  });
}

/** An engine in a process group of its own: a `cmd:` program, or the host of an adapter or a module. */
export class ProcessChannel implements Channel {
  private readonly child: ChildProcess;
  private readonly hosted: boolean;
  private readonly requests: Writable;
  private readonly folder: string | undefined;
  private readonly dismissGuard: () => Promise<void>;
  private readonly drained: Promise<unknown>;
  private readonly exited: Promise<string>;
  private printed = '';
  private partial = '';
  private waiting: ((reply: Reply | UserError) => void) | undefined;
  /** What every later request gets, once the process has died or broken the protocol. */
  private fate: Reply | UserError | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly spec: string) {
    const parsed = parseEngineSpec(spec);
    this.hosted = parsed.form !== 'command';
    if (parsed.form === 'command') this.child = spawn(parsed.command, { ...OWN_GROUP, shell: true });
    else {
      // A killed adapter cannot remove what it was compiling.
      if (parsed.form === 'adapter') this.folder = mkdtempSync(path.join(tmpdir(), 'gramdiff-'));
      const { file, execArgv } = entryPoint(path.join(__dirname, 'host'));
      this.child = spawn(process.execPath, [...STACK_FLAGS, ...HEAP_FLAGS, ...execArgv, file, spec], {
        ...OWN_GROUP,
        stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
        env: this.folder ? { ...process.env, TMPDIR: this.folder } : process.env,
      });
    }
    const { child } = this;
    const socket = child.stdio[3] as Duplex | undefined;
    const answers: Readable = socket ?? child.stdout!;
    this.requests = socket ?? child.stdin!;
    this.dismissGuard = guardGroup(child, this.folder);
    // A write to a dead process fails, and its exit says why.
    this.requests.on('error', () => {});
    answers.setEncoding('utf8').on('data', (text: string) => this.receive(text));
    for (const stream of socket ? [child.stdout!, child.stderr!] : [child.stderr!]) {
      stream
        .setEncoding('utf8')
        .on('data', (text) => (this.printed = (this.printed + text).slice(-4 * TAIL_CHARACTERS)));
    }
    this.drained = new Promise((resolve) => child.on('close', resolve));
    this.exited = new Promise((resolve) => {
      child.on('error', (error) => resolve(`could not start: ${error.message}`));
      child.on('exit', (code, signal) => resolve(signal ? `was killed by ${signal}` : `exited with status ${code}`));
    });
    void this.exited.then(async (how) => {
      killGroup(child);
      await within(this.drained, GRACE_MS);
      const reason = this.printed.includes('out of memory') ? 'ran out of memory' : how;
      this.settle({ type: 'died', message: `the process ${reason}${this.tail()}` });
    });
  }

  async request(request: Request, limitMs: number): Promise<Reply> {
    let timer: NodeJS.Timeout | undefined;
    const reply =
      this.fate ??
      (await new Promise<Reply | UserError>((resolve) => {
        this.waiting = resolve;
        // Timers run before input is read, so an answer that has already arrived gets one more turn.
        const expire = (): unknown => setImmediate(() => this.waiting === resolve && this.settle({ type: 'silent' }));
        timer = setTimeout(expire, Math.min(limitMs, 2 ** 31 - 1));
        this.requests.write(lineOf(this.hosted ? packMessage(request) : request));
      }));
    clearTimeout(timer);
    if (!(reply instanceof UserError) && reply.type === 'answer') return reply;
    await this.close(false);
    if (reply instanceof UserError) throw new UserError(reply.message + this.tail());
    return reply;
  }

  tail(): string {
    const lines = this.printed.trim().slice(-TAIL_CHARACTERS).split('\n').slice(-12);
    return lines[0] === '' ? '' : `\nits stderr ended with:\n${lines.map((line) => `  ${line}`).join('\n')}`;
  }

  close(graceful: boolean): Promise<void> {
    return (this.closing ??= (async () => {
      this.requests.end();
      if (graceful) await within(this.exited, GRACE_MS);
      killGroup(this.child);
      await within(this.drained, GRACE_MS);
      for (const stream of this.child.stdio) stream?.destroy();
      await this.dismissGuard();
      if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    })());
  }

  private receive(text: string): void {
    if (this.fate) return;
    const lines = text.split('\n');
    lines[0] = this.partial + lines[0];
    this.partial = lines.pop()!;
    for (const line of lines) if (!this.fate && line.trim() !== '') this.receiveLine(line);
    if (this.partial.length > MAX_ANSWER_CHARACTERS)
      this.violate('printed over 128 MB without ending the line', this.partial);
  }

  private receiveLine(line: string): void {
    let answer: unknown;
    try {
      answer = JSON.parse(line.trimStart());
    } catch {
      // Reported below, with everything else that is not an object.
    }
    const { waiting } = this;
    if (!isRecord(answer)) return this.violate('printed a line that is not a JSON object', line);
    if (waiting === undefined) return this.violate('printed a line that answers no request', line);
    this.waiting = undefined;
    waiting({ type: 'answer', answer: this.hosted ? unpackMessage(answer) : answer });
  }

  private violate(problem: string, text: string): void {
    this.partial = '';
    this.settle(new UserError(`engine ${this.spec} ${problem}: ${JSON.stringify(text.slice(0, 120))}`));
    killGroup(this.child);
  }

  private settle(fate: Reply | UserError): void {
    this.fate ??= fate;
    this.waiting?.(this.fate);
    this.waiting = undefined;
  }
}
