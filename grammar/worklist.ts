/** A queue of small integers, in which none waits twice. */
export class Worklist {
  private readonly queue: number[] = [];
  private readonly waiting: boolean[] = [];
  private head = 0;
  private tail = 0;

  add(value: number): void {
    while (this.waiting.length <= value) this.waiting.push(false);
    if (this.waiting[value]) return;
    this.waiting[value] = true;
    this.queue[this.tail++] = value;
  }

  /** Undefined when nothing waits. */
  take(): number | undefined {
    if (this.head === this.tail) return undefined;
    const value = this.queue[this.head++];
    this.waiting[value] = false;
    if (this.head === this.tail) this.head = this.tail = 0;
    return value;
  }
}
