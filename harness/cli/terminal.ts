import type { TerminalOptions } from '../../reports/terminal';

export function terminalOptions(): TerminalOptions {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return { color: !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY === true && TERM !== 'dumb') };
}

/** Aborted by Ctrl-C or a request to terminate. npm passes Ctrl-C on a second time, so repeats change nothing. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  return controller.signal;
}
