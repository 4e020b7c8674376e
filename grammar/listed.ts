const MOST_LISTED = 5;

/** Some names for a message, each once. */
export function listed(names: Iterable<string>): string {
  const all = [...new Set(names)];
  const shown = all.slice(0, MOST_LISTED);
  const last = all.length > MOST_LISTED ? `${all.length - MOST_LISTED} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}
