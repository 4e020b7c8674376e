import { runInNewContext } from 'node:vm';

/** For a known cause's test that runs a tool: false if the tool throws or gives no answer in time. */
export function holdsInTime(test: () => boolean): boolean {
  try {
    return runInNewContext('test()', { test }, { timeout: 2000 }) as boolean;
  } catch {
    return false;
  }
}
