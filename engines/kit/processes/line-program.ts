import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { EngineHang } from '../../engine';
import { type Command, endGroup, startGroup } from './groups';
import { deadline, howItEnded, MOST_CHARACTERS, STDERR_KEPT } from './run';

/** The answers that came, and why no more will if the program was lost. */
export interface Answers {
  readonly lines: string[];
  readonly loss?: Error;
}

/** A program that answers each line with a line. After it has died or hung, the next question starts it again. */
export class LineProgram {
  private child: ChildProcessWithoutNullStreams | undefined;
  private waiting: { readonly lines: string[]; readonly wanted: number; end(loss?: Error): void } | undefined;

  constructor(
    private readonly command: Command,
    /** What messages call it. */
    private readonly title: string,
  ) {}

  get isRunning(): boolean {
    return this.child !== undefined;
  }

  /** One question at a time. Past `ms` the program is killed, and that is an `EngineHang`. */
  async ask(line: string, ms?: number): Promise<string> {
    const timer = deadline(ms, () => this.stop(new EngineHang(`${this.title} did not answer in time`)));
    const { lines, loss } = await this.askAll([line]);
    clearTimeout(timer);
    if (loss) throw loss;
    return lines[0];
  }

  /** Sends the questions together, which spares two changes of process for each. */
  askAll(questions: readonly string[]): Promise<Answers> {
    const child = (this.child ??= this.start());
    return new Promise((resolve) => {
      const lines: string[] = [];
      const end = (loss?: Error): void => {
        this.waiting = undefined;
        resolve({ lines, loss });
      };
      this.waiting = { lines, wanted: questions.length, end };
      child.stdin.write(`${questions.join('\n')}\n`);
    });
  }

  stop(why: Error = new Error(`${this.title} was stopped`)): void {
    const { child } = this;
    this.child = undefined;
    if (child === undefined) return;
    endGroup(child);
    for (const stream of child.stdio) stream?.destroy();
    this.waiting?.end(why);
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = startGroup(this.command);
    const fail = (what: string): void => {
      if (this.child === child) this.stop(new Error(`${this.title} ${what}`.trim()));
    };
    let [line, stderr] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      const whole = text.split('\n');
      whole[0] = line + whole[0];
      line = whole.pop()!;
      if (line.length > MOST_CHARACTERS) return fail('prints without end');
      if (whole.length === 0 || this.child !== child) return;
      const { lines = [], wanted = 0, end } = this.waiting ?? {};
      for (const each of whole) lines.push(each.trimEnd());
      if (lines.length + Number(line !== '') > wanted) {
        lines.splice(wanted - 1);
        fail('answered more than a line');
      } else if (lines.length === wanted) end!();
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-STDERR_KEPT)));
    child.on('error', (error) => fail(`did not start: ${error.message}`));
    child.on('close', (status, signal) => fail(`${howItEnded({ status, signal })}\n${stderr.slice(-1500)}`));
    return child;
  }
}
