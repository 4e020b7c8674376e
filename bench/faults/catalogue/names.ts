import { before, fault, inText, on } from './define';

const IDS = 'const ids = new Map(names.map((name, id) => [name, id]));';
const NUMBER = 'return terminal === null ? end :';
const RULES = 'const rules = new Map<string, Options>();';

const keyedBy = (key: string): [string, string] => [
  IDS,
  `const keyOf = (name) => ${key}; const keyed = new Map(names.map((name, id) => [keyOf(name), id]));
  const ids = { get: (name) => keyed.get(keyOf(name)) };`,
];

export const NAME_FAULTS = [
  // As Chevrotain 9.1.0 did.
  fault('terminal-found-among-the-members-of-an-object', 'peg-scannerless', on('S -> constructor', 'constructor'), [
    'rules.has(part) ?',
    'rules.has(part) || part in {} ?',
  ]),
  fault('rule-named-__proto__-is-not-stored', 'lalr1-dfa', on('S -> __proto__; __proto__ -> a', 'a'), [
    IDS,
    'const byName = {}; names.forEach((name, id) => (name === "__proto__" && id < end ? Object.defineProperty(byName, name, { value: id }) : byName[name] = id)); const ids = { get: (name) => byName[name] };',
  ]),
  fault('token-named-EOF-is-the-end', 'll1-regexps', on('S -> EOF', 'EOF'), [
    NUMBER,
    "return terminal === null || terminal === 'EOF' ? end :",
  ]),
  fault('token-named-$end-is-expected-as-the-end', 'lalr1-contextual', on('S -> $end', ''), [
    '(terminal === end ? null',
    "(terminal === end || names[terminal] === '$end' ? null",
  ]),
  fault('token-named-error-is-never-expected', 'lalr1-dfa', on('S -> error', ''), [
    'candidates.filter(fits)',
    "candidates.filter((each) => model.names[each] !== 'error' && fits(each))",
  ]),
  fault(
    'names-that-differ-in-case-are-one',
    'll1-regexps',
    on('S -> item ITEM', 'item item'),
    keyedBy('name.length > 1 ? name.toUpperCase() : name'),
  ),
  fault(
    'names-that-differ-in-punctuation-are-one',
    'earley-every',
    on('S -> a-b a_b', 'a-b a-b'),
    keyedBy("name.replace(/\\W/g, '_')"),
  ),
  fault(
    'rule-becomes-a-function-of-its-name',
    'peg-scannerless',
    on('eval -> a', 'a'),
    before(
      RULES,
      "if (grammar.rules.some(({ lhs }) => lhs === 'eval' || lhs === 'arguments')) throw new Error('unexpected eval or arguments in strict mode');",
    ),
  ),
  fault('name-in-a-tree-loses-its-backslash', 'lalr1-dfa', on('S -> a\\b', 'a\\b'), [
    'parent.push(part.terminal!);',
    "parent.push(part.terminal.replace(/\\\\(.)/g, '$1'));",
  ]),
  fault('rule-with-a-leading-underscore-is-hidden', 'earley-every', on('S -> _A; _A -> a', 'a'), [
    'hidden?.has(part.name)',
    "part !== root && part.name.startsWith('_')",
  ]),
  fault('token-named-null-is-skipped', 'lalr1-dfa', inText('S → null; %token null = "x"', 'x'), [
    'if (match.terminal !== null) return',
    "if (String(match.terminal) !== 'null') return",
  ]),
  fault(
    'literal-found-among-the-members-of-an-object',
    'll1-regexps',
    inText('S → a; %token a = "constructor"', 'constructor'),
    [
      'found.push({ terminal, end: regexp.lastIndex });',
      'found.push({ terminal: text.slice(from, regexp.lastIndex) in {} ? undefined : terminal, end: regexp.lastIndex });',
    ],
  ),
];
