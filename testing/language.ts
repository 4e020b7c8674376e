import type { Grammar } from '../grammar/grammar';

/** The sentences of at most `length` terminals, each as one sorted string, found by a fixed point and no parser. */
export function sentencesUpTo({ start, terminals, rules }: Grammar, length: number, separator: string = ''): string[] {
  const found = new Map(terminals.map((terminal) => [terminal, new Map([[terminal, [terminal]]])]));
  for (const { lhs } of rules) found.set(lhs, new Map());
  for (let grown = true; grown;) {
    grown = false;
    for (const { lhs, rhs } of rules) {
      let inputs: string[][] = [[]];
      for (const symbol of rhs) {
        const tails = [...(found.get(symbol)?.values() ?? [])];
        inputs = inputs.flatMap((head) =>
          tails.flatMap((tail) => (head.length + tail.length > length ? [] : [[...head, ...tail]])),
        );
      }
      const own = found.get(lhs)!;
      const before = own.size;
      for (const input of inputs) own.set(JSON.stringify(input), input);
      grown ||= own.size > before;
    }
  }
  return [...(found.get(start)?.values() ?? [])].map((input) => input.join(separator)).sort();
}
