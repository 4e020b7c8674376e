/** Its ways to refuse: failed validation, a call index past 255, and a grammar without terminals. */
const REFUSAL = /^(Parser Definition Errors detected|Invalid DSL Method idx value|A Token Vocabulary cannot be empty)/;

/** Nothing reads the messages, and the default ones cost more than the parse. */
const errorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};

module.exports = function build(load, source) {
  const chevrotain = load('chevrotain');
  let made;
  try {
    made = new Function('chevrotain', 'config', source)(chevrotain, { errorMessageProvider });
  } catch (error) {
    if (REFUSAL.test(error.message)) return { ok: false, reason: error.message };
    throw error;
  }
  const { tokens, parser, start } = made;
  return {
    ok: true,
    parse(input) {
      parser.input = input.map((name, at) => chevrotain.createTokenInstance(tokens[name], name, at, at, 1, 1, at, at));
      const tree = parser[start]();
      return parser.errors.length === 0 ? { accepted: true, trees: [tree] } : { accepted: false };
    },
  };
};
