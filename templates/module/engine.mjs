// A gramdiff engine for a parser generator that is an npm package. As written it tests nearley.
// To test yours, change the three numbered parts here, and the calls in glue.cjs. Then run `gramdiff probe` on this file.
import { fileURLToPath } from 'node:url';

// 1. The tool, and what its documentation promises.
const TOOL = {
  name: 'my-nearley',
  // The grammars that it builds: ll1, slr1, lalr1, lr1, cfg or peg. `gramdiff probe` suggests one.
  promises: { class: 'cfg' },
  // How many trees its parsers give for an input: none, one or all.
  trees: 'all',
  features: [],
};

// 2. Its package. For a copy that is not installed, add its folder: ['nearley', '../nearley'].
const PACKAGE = ['nearley'];

// 3. A grammar in the tool's syntax. For S → a S | ε, this function is given
//   { start: 'S', terminals: ['a'], rules: [{ lhs: 'S', rhs: ['a', 'S'] }, { lhs: 'S', rhs: [] }] }
// Every name is an identifier. Each rule's action makes its node of the tree: [name, ...children].
function write({ start, terminals, rules }) {
  const symbol = (name) => (terminals.includes(name) ? `"${name}"` : name);
  // nearley starts at its first rule.
  const ordered = [...rules.filter(({ lhs }) => lhs === start), ...rules.filter(({ lhs }) => lhs !== start)];
  const lines = ordered.map(
    ({ lhs, rhs }) => `${lhs} -> ${rhs.map(symbol).join(' ') || 'null'} {% (children) => ['${lhs}', ...children] %}`,
  );
  // With a lexer, even an empty one, "ab" is one token and not two characters.
  return ['@{% const lexer = undefined; %}', '@lexer lexer', ...lines, ''].join('\n');
}

// gramdiff calls this with its adapter kit, so the folder needs no node_modules.
export default ({ kit }) =>
  kit.engineOf({
    ...TOOL,
    notation: { grammarFile: 'grammar.ne', write },
    runner: () => kit.inProcess(fileURLToPath(new URL('glue.cjs', import.meta.url)), kit.loadPackage(...PACKAGE)),
  });
