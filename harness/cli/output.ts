/** Writes lines to stdout as they are made, and stops making them once the reader has gone. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  const flush = (text: string): Promise<boolean> =>
    new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
  let pending = '';
  try {
    for (const line of lines) {
      pending += `${line}\n`;
      if (pending.length < 16_384) continue;
      const open = await flush(pending);
      pending = '';
      if (!open) return;
    }
  } finally {
    if (pending !== '') await flush(pending);
  }
}
