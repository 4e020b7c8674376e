import { spawnSync } from 'node:child_process';

/**
 * `describe` for tests that need system tools. A need is a program's name, or a command that must succeed. Where one
 * is missing the tests are skipped with a notice, or fail when GRAMDIFF_REQUIRE_TOOLS is set.
 */
export function describeWith(needs: readonly string[], name: string, body: () => void): void {
  const missing = needs.filter(
    (need) => spawnSync(need.includes(' ') ? need : `command -v ${need}`, { shell: true }).status !== 0,
  );
  if (missing.length === 0) return describe(name, body);
  const notice = `${name}: needs ${missing.join(', ')}`;
  if (process.env.GRAMDIFF_REQUIRE_TOOLS) {
    return test(name, () => {
      throw new Error(notice);
    });
  }
  process.stderr.write(`skipped ${notice}\n`);
  describe.skip(name, body);
}
