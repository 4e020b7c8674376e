export type JsonPath = readonly (string | number)[];

/** The offset in valid JSON of the value at `path`, or of the nearest value above it that exists. */
export function offsetOf(json: string, path: JsonPath): number {
  const keys: (string | number | undefined)[] = [];
  let [found, depth] = [0, -1];
  for (const { 0: token, index } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]|[^\s{}[\],:"]+/g)) {
    const key = keys.at(-1);
    if (token === '}' || token === ']') keys.pop();
    else if (token === ',') keys[keys.length - 1] = typeof key === 'number' ? key + 1 : undefined;
    else if (keys.length > 0 && key === undefined) keys[keys.length - 1] = JSON.parse(token);
    else {
      const onPath = keys.length <= path.length && keys.every((each, at) => each === path[at]);
      if (onPath && keys.length >= depth) [found, depth] = [index, keys.length];
      if (token === '{' || token === '[') keys.push(token === '[' ? 0 : undefined);
    }
  }
  return found;
}
