const { spawn, spawnSync } = require('node:child_process');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const { createInterface } = require('node:readline');

module.exports = function build(load, source) {
  const bison = load.executable ?? 'bison';
  const cwd = mkdtempSync(path.join(tmpdir(), 'bison-'));
  const remove = () => rmSync(cwd, { recursive: true, force: true });
  const failureOf = (command, ...args) => {
    const { status, stderr, error } = spawnSync(command, args, { cwd, env: { ...process.env, LC_ALL: 'C' } });
    return status === 0 ? undefined : `${command}: ${error?.message ?? stderr}`;
  };
  writeFileSync(path.join(cwd, 'grammar.y'), source);
  const failure =
    failureOf(bison, '-Wnone', '-o', 'parser.c', 'grammar.y') ??
    failureOf('gcc', '-O0', '-w', '-o', 'parser', 'parser.c');
  if (failure !== undefined) {
    remove();
    const reason = /\w+\/reduce conflicts?.*|start symbol .* does not derive any sentence/.exec(failure)?.[0];
    if (reason === undefined) throw new Error(failure);
    return { ok: false, reason };
  }
  const child = spawn(path.join(cwd, 'parser'), { stdio: ['pipe', 'pipe', 'inherit'] });
  // A parser that dies is noticed by its missing answer.
  child.stdin.on('error', () => {});
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    ok: true,
    async parse(input) {
      child.stdin.write(`${input.join(' ')} .\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error('the generated parser died');
      const tree = JSON.parse(value);
      return tree === null ? { accepted: false } : { accepted: true, trees: [tree] };
    },
    dispose() {
      child.kill();
      remove();
    },
  };
};
