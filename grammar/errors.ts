/** Something the user can put right: a bad flag or file, a missing tool, a dead link. Shown as it is, with exit 2. */
export class UserError extends Error {
  override name = 'UserError';
}

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : String(error);
}
