import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { INSTALL_SCRIPT } from '../../../engines/kit/install/installed';
import { scratch } from '../../../testing/cli';
import { describeWith } from '../../../testing/tools';

/** A copy of the script, beside no recipe but those that a test writes. */
function installer() {
  const root = scratch();
  const [script, tools] = ['kit/install/install-tools.sh', 'my tools'].map((name) => path.join(root, name));
  cpSync(path.dirname(INSTALL_SCRIPT), path.dirname(script), { recursive: true });
  return {
    tools,
    recipe(name, settings, body) {
      mkdirSync(path.join(root, 'adapters', name), { recursive: true });
      writeFileSync(path.join(root, 'adapters', name, 'install.sh'), `${settings}\ninstall_tool() {\n${body}\n}\n`);
    },
    install: (...names) =>
      spawnSync('bash', [script, ...names], { encoding: 'utf8', env: { ...process.env, GRAMDIFF_TOOLS: tools } }),
  };
}

describeWith(['bash'], 'install', () => {
  test('a tool is installed once for each pinned version', () => {
    const { tools, recipe, install } = installer();
    const body = 'echo "$version" >"$prefix/fake"; expose "$prefix/fake"; echo "$version" >>"$tools/runs"';
    for (const version of [1, 1, 2]) {
      recipe('fake', `version=${version}`, body);
      expect(install().status).toBe(0);
    }
    expect(['bin/fake', 'runs'].map((file) => readFileSync(path.join(tools, file), 'utf8'))).toEqual(['2\n', '1\n2\n']);
  });

  test.each([
    ['fake', 'version=1', /could not install fake:\nno luck\n$/],
    ['fake', 'version=1; programs=(no-such-program)', /installing fake needs no-such-program/],
    ['fak', 'version=1', /no tool is called "fak"; there are: fake/],
  ])('%s with %s fails with the cause, and does not count as installed', (name, settings, message) => {
    const { tools, recipe, install } = installer();
    recipe('fake', settings, 'echo no luck; false; echo went on');
    expect(install(name)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(path.join(tools, 'fake/.installed'))).toBe(false);
  });
});
