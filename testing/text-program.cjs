/**
 * A correct LL(1) engine on the line protocol, which takes the liberties that the other test engines leave: it cuts the
 * whole text first, puts the end right after the last token, and spreads an empty node over its gap. With the argument
 * `faulty`, a token that follows a gap is said to start a byte early.
 */
const faulty = process.argv[2] === 'faulty';

/** The indexes at which a sequence can end, from any of `starts`. */
function endsOf(sequence, points, starts) {
  return sequence.reduce((from, pattern) => {
    if (from.length === 0) return from;
    if (typeof pattern === 'string') {
      const own = Array.from(pattern, (character) => character.codePointAt(0));
      return from.filter((at) => own.every((point, i) => points[at + i] === point)).map((at) => at + own.length);
    }
    if (pattern.chars)
      return from
        .filter((at) => pattern.chars.some(([a, b]) => a <= points[at] && points[at] <= b))
        .map((at) => at + 1);
    const round = (ats) => pattern.of.flatMap((side) => endsOf(side, points, ats));
    const ends = new Set([...('?*'.includes(pattern.op) ? from : []), ...round(from)]);
    if ('*+'.includes(pattern.op)) for (const at of ends) round([at]).forEach((end) => ends.add(end));
    return [...ends];
  }, starts);
}

/** Tokens with their offsets in bytes, or the offset at which none matches. */
function cut(lexer, text) {
  const points = Array.from(text, (character) => character.codePointAt(0));
  const bytes = [0];
  for (const character of text) bytes.push(bytes.at(-1) + Buffer.byteLength(character));
  const tokens = [];
  for (let at = 0; at < points.length;) {
    let best = { end: at };
    for (const { terminal, match } of lexer)
      for (const end of endsOf(match, points, [at])) if (end > best.end) best = { terminal, end };
    if (best.end === at) return bytes[at];
    const early = faulty && bytes[at] > (tokens.at(-1)?.end ?? 0);
    if (best.terminal !== null) tokens.push({ name: best.terminal, start: bytes[at] - early, end: bytes[best.end] });
    at = best.end;
  }
  return tokens;
}

/** A parser of tokens, unless the grammar is not LL(1). In a set, `null` is the end and `''` is nothing. */
function build({ start, terminals, rules }) {
  const first = new Map([...rules.map(({ lhs }) => [lhs, new Set()]), ...terminals.map((name) => [name, [name]])]);
  const follow = new Map([...first.keys()].map((name) => [name, new Set(name === start ? [null] : [])]));
  const leading = (symbols, after) => {
    const solid = symbols.findIndex((symbol) => !first.get(symbol).has?.(''));
    const own = (solid < 0 ? symbols : symbols.slice(0, solid + 1)).flatMap((symbol) => [...first.get(symbol)]);
    return [...own.filter((each) => each !== ''), ...(solid < 0 ? after : [])];
  };
  for (let grew = true; grew;) {
    grew = false;
    const add = (set, more) => more.forEach((each) => set.has(each) || (grew = set.add(each)));
    for (const { lhs, rhs } of rules) {
      add(first.get(lhs), leading(rhs, ['']));
      rhs.forEach((symbol, at) => add(follow.get(symbol), leading(rhs.slice(at + 1), follow.get(lhs))));
    }
  }
  const table = new Map([...first.keys()].map((name) => [name, new Map()]));
  for (const { lhs, rhs } of rules) {
    for (const ahead of new Set(leading(rhs, follow.get(lhs)))) {
      if (table.get(lhs).has(ahead)) return undefined;
      table.get(lhs).set(ahead, rhs);
    }
  }
  return (tokens) => {
    const [trees, spans, passed] = [[], [], []];
    const goals = [{ symbol: start, parent: trees }];
    let at = 0;
    const lastEnd = () => tokens[at - 1]?.end ?? 0;
    const error = () => {
      const left = goals.flatMap(({ symbol }) => symbol ?? []).reverse();
      const expected = [...passed.flatMap((symbol) => leading([symbol], [])), ...leading(left, [null])];
      return { accepted: false, errorAt: tokens[at]?.start ?? lastEnd(), expected };
    };
    while (goals.length > 0) {
      const { symbol, parent, span, from } = goals.at(-1);
      const ahead = tokens[at]?.name ?? null;
      if (!span && symbol !== ahead && !table.get(symbol).has(ahead)) return error();
      goals.pop();
      if (span && from === at) span.push(lastEnd(), tokens[at]?.start ?? lastEnd());
      else if (span) span.push(tokens[from].start, lastEnd());
      else if (symbol === ahead) {
        parent.push(tokens[at++].name);
        passed.length = 0;
      } else {
        passed.push(symbol);
        parent.push([symbol]);
        spans.push([]);
        goals.push({ span: spans.at(-1), from: at });
        for (const part of table.get(symbol).get(ahead).toReversed())
          goals.push({ symbol: part, parent: parent.at(-1) });
      }
    }
    return at < tokens.length ? error() : { accepted: true, trees, spans };
  };
}

let [parse, lexer] = [];

function answer({ op, grammar, inputs, texts }) {
  const features = ['text', 'error-position', 'expected', 'spans'];
  if (op === 'hello') return { name: 'program', class: 'll1', trees: 'one', features, offsets: 'bytes' };
  if (op === 'build') {
    [parse, lexer] = [build(grammar), grammar.lexer];
    return parse ? { ok: true } : { ok: false, reason: 'a conflict' };
  }
  const all =
    texts?.map((text) => cut(lexer, text)) ??
    inputs.map((input) => input.map((name, start) => ({ name, start, end: start + 1 })));
  return { results: all.map((each) => (Array.isArray(each) ? parse(each) : { accepted: false, errorAt: each })) };
}

let unread = '';
process.stdin.setEncoding('utf8').on('data', (chunk) => {
  // As the readers of lines that know Unicode's line ends do.
  const lines = (unread + chunk).split(/[\n\u0085\u2028\u2029]/);
  unread = lines.pop();
  for (const line of lines) console.log(JSON.stringify(answer(JSON.parse(line))));
});
