import { gramdiff, scratchFile } from '../../../testing/cli';

const YACC = scratchFile('g.y', '%token GE ">=" NUM\n%%\ne : NUM GE NUM ;');
const TOKENS = scratchFile('tokens.yaml', 'NUM: [007, 1.50]');

test('each text gets its tree or its error, and one that is rejected gives exit 1', async () => {
  const texts = scratchFile('texts.txt', '007>=1.50\r\n007 007\r\n007 >=\r\n007 é\r\n');
  const { status, stdout } = await gramdiff(['parse', YACC, texts, '--lines', '--tokens', TOKENS]);
  expect([status, ...stdout.replaceAll(texts, '').split('\n')]).toEqual([
    1,
    ':1: (e NUM:"007" GE:">=" NUM:"1.50")',
    ':2:5: unexpected NUM "007"; expected ">="',
    ':3:7: unexpected end of the text; expected NUM',
    ':4:5: no token matches at "é"; expected ">="',
    '',
  ]);
});

test("sample --text uses aliases, given texts and Jison's lexer", async () => {
  const jison = scratchFile(
    'g.jison',
    `%lex\n%%\n\\s+ /* skip */\n"true" return 'YES';\n[0-9]+ return 'NUM';\n<<EOF>> return 'EOF';\n/lex\n%%\ntop : YES NUM EOF ;`,
  );
  const sample = (...args) => gramdiff(['sample', '--text', '--length', '3', '--seed', '1', ...args]);
  expect(await Promise.all([sample(YACC, '--tokens', TOKENS), sample(jison)])).toEqual([
    { status: 0, stderr: '', stdout: expect.stringMatching(/^(007|1\.50) >= (007|1\.50)\n$/) },
    { status: 0, stderr: '', stdout: expect.stringMatching(/^true \d+\n$/) },
  ]);
});

test('line ends are kept, an error names them where they are the cause, and a missing file gives exit 2', async () => {
  const grammar = scratchFile('g.abnf', 'lines = 1*(DIGIT CRLF)');
  const files = ['\ufeff1\r\n', '1\n2\n', '1\r\n\r\n'].map((text) => scratchFile('t', text));
  const { status, stdout, stderr } = await gramdiff(['parse', grammar, 'gone.txt', ...files, '--quiet']);
  expect([status, stderr]).toEqual([2, 'gramdiff: cannot read gone.txt: there is no such file\n']);
  expect(stdout.split('\n')).toEqual([
    `${files[1]}:1:2: unexpected "\\n"; expected "\\r" (it is accepted with CRLF line ends)`,
    expect.stringMatching(/:2:1: unexpected "\\r"; expected "0".."9" or the end .*without its last line end/),
    '',
  ]);
});
