/** `JSON.stringify` for plain data that may hold trees too deep for it. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    return deepJson(value);
  }
}

function deepJson(root: unknown): string {
  const parts: string[] = [];
  const open = new Set<object>();
  const pending: ({ value: unknown } | { text: string; closes?: object })[] = [{ value: root }];
  while (pending.length > 0) {
    const next = pending.pop()!;
    if ('text' in next) {
      parts.push(next.text);
      if (next.closes) open.delete(next.closes);
      continue;
    }
    const { value } = next;
    if (typeof value !== 'object' || value === null) {
      parts.push(JSON.stringify(value) ?? 'null');
      continue;
    }
    if (open.has(value)) throw new TypeError('Converting circular structure to JSON');
    open.add(value);
    const isArray = Array.isArray(value);
    const entries = isArray ? [...value.entries()] : Object.entries(value).filter(([, item]) => item !== undefined);
    parts.push(isArray ? '[' : '{');
    pending.push({ text: isArray ? ']' : '}', closes: value });
    for (let i = entries.length - 1; i >= 0; i--) {
      const [key, item] = entries[i];
      pending.push({ value: item }, { text: (i > 0 ? ',' : '') + (isArray ? '' : `${JSON.stringify(key)}:`) });
    }
  }
  return parts.join('');
}
