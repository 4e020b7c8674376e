import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../../../grammar/errors';
import type { SourceFile } from '../../engine';
import { installCommand, installedTool, toolEnvironment, TOOLS_IN_SHELL } from '../../kit/install/installed';
import { run } from '../../kit/processes/run';
import type { Runner, ScriptTest } from '../../kit/runner';
import { server } from '../../kit/server/runner';

/** Where the recipe leaves the library. */
const INSTALLED = 'usr/lib/ruby/vendor_ruby';

/** The folder for Ruby's load path. The copy that comes with Ruby is never used unasked, as it is often years old. */
export function raccLibrary(copy?: string): string {
  if (copy === undefined) {
    const installed = installedTool('racc');
    if (installed === undefined) throw new UserError(`Racc is not installed; run: ${installCommand('racc')}`);
    return path.join(installed, INSTALLED);
  }
  const found = [copy, path.join(copy, 'lib')].find((each) => existsSync(path.join(each, 'racc/grammarfileparser.rb')));
  if (found === undefined) throw new UserError(`${copy} holds no copy of Racc, as racc/ or lib/racc/`);
  return found;
}

function hereDocument(name: string, text: string): string {
  let end = `END_OF_${name}`;
  while (text.includes(end)) end += '_';
  return `${name} = <<'${end}'\n${text.trimEnd()}\n${end}\n`;
}

function rubyScript(source: string, test: ScriptTest): SourceFile {
  const [glue, frame] = ['glue.rb', 'frame.rb'].map((name) => readFileSync(path.join(__dirname, name), 'utf8'));
  const text = `# Run with Ruby. Exits 1 while the fault shows. To try another copy of Racc, set RACC_LIB to its lib folder.
$LOAD_PATH.unshift(ENV['RACC_LIB'] || \`printf %s "${TOOLS_IN_SHELL}/racc/${INSTALLED}"\`)

${[hereDocument('SOURCE', source), hereDocument('TEST', JSON.stringify(test)), glue, frame].join('\n')}
main(SOURCE, JSON.parse(TEST))
`;
  return { name: 'reproduce.rb', text };
}

export async function raccRunner(library: string): Promise<Runner> {
  const ruby = ['ruby', '--disable-gems', '-I', library];
  const probe = 'print "#{Racc::Parser::Racc_Runtime_Core_Version} (#{Racc::Parser.racc_runtime_type} runtime)"';
  const argv = [...ruby, '-r', path.join(__dirname, 'glue.rb'), '-e', probe];
  const ended = await run({ argv, env: toolEnvironment() }, { title: 'it', ms: 30_000 }).catch((error) => {
    throw new UserError(`cannot run ruby (${messageOf(error)}); to install it, run: ${installCommand('racc')}`);
  });
  if (ended.status !== 0) throw new UserError(`Ruby cannot load the Racc in ${library}: ${ended.stderr.trim()}`);
  return server({
    title: 'the Ruby process that runs Racc',
    version: ended.stdout,
    argv: (edits) => [...ruby, path.join(__dirname, 'server.rb'), JSON.stringify(edits)],
    locate: (file) => path.join(library, file),
    script: ({ text }, test) => rubyScript(text, test),
  });
}
