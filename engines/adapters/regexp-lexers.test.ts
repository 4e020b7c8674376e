/** Jison, Syntax and nearley on texts: what their own lexers and positions give. */
import type { Pattern } from '../../grammar/lexer';
import { EngineClient } from '../../harness/isolation/engine-client';
import { bnf } from '../../testing/grammars';

const plus = (...of: Pattern[][]): Pattern => ({ op: '+', of });
const SPECIAL = '"\\/lex%}\'\t😀$1<<EOF>>';
const WORDS = {
  ...bnf("S -> yytext A '+*/; A -> $1 | A $1"),
  lexer: [
    { terminal: 'yytext', match: ['if'] },
    { terminal: '$1', match: [plus([{ chars: [[97, 122]] }])] },
    { terminal: "'+*/", match: [SPECIAL] },
    { terminal: null, match: [plus([' '], ['\n'])] },
  ],
};
const TREE = ['S', 'yytext', ['A', '$1'], "'+*/"];

describe.each(['jison-lalr', 'jison-slr', 'syntax-lalr', 'nearley'])('%s', (name) => {
  const client = new EngineClient(name, 60_000);
  afterAll(() => client.close(true));
  const parse = async (...texts: string[]) => (await client.build(WORDS), client.parse(texts));

  test('reads special characters as text, and follows its rule of lexing', async () => {
    expect(await parse(`if x${SPECIAL}`, `iffy${SPECIAL}`)).toMatchObject([
      { type: 'accepted', trees: [TREE] },
      { type: name === 'jison-slr' ? 'rejected' : 'accepted' },
    ]);
  });

  test('places an error at a token, at unknown text and at the end', async () => {
    // The `loc` of Jison's errors is that of the token before.
    const at = name === 'jison-lalr' ? [0, 0, 4] : [4, 4, 4];
    expect(await parse('if\n if', 'if\n ?', 'if x')).toMatchObject(at.map((errorAt) => ({ errorAt })));
    await client.build(bnf('S -> a b c'));
    const [tokens] = await client.parse([['a', 'b', 'b']]);
    expect(tokens).toMatchObject({ errorAt: name === 'jison-lalr' ? 1 : 2 });
  });

  // prettier-ignore
  test('gives lines and columns, and spans if it lists them', async () => {
    const [accepted, rejected] = await parse(` if\n xy ${SPECIAL}`, 'if\n if');
    if (name === 'nearley') return expect(rejected).toMatchObject({ places: [[4, 2, 2]] });
    const end = 8 + SPECIAL.length;
    expect(accepted).toMatchObject({ spans: [[1, end], [5, 7]], places: [[1, 1, 2], [end, 2, end - 3], [5, 2, 2], [7, 2, 4]] });
  });
});
