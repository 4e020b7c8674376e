/* Drives a parser with the interface of Yacc. Its grammar defines UNKNOWN_CODE, the code of what is no token. */
#include "driver.c"

static const char *complaint;
static int error_at;

#ifdef HAS_LOCATIONS
/* Offsets are kept as places on a narrow page, so that they pass through all four fields of the tool's own locations. */
enum { WIDTH = 3, WITH_SPANS = 1 };

static void locate_token(void) {
  YYLTYPE at = {1 + token_start / WIDTH, 1 + token_start % WIDTH, 1 + token_end / WIDTH, 1 + token_end % WIDTH};
  yylloc = at;
}

static int offset_of(int line, int column) { return (line - 1) * WIDTH + column - 1; }
#define START_OF(at) offset_of((at).first_line, (at).first_column)

static int placed(YYLTYPE at, int made) {
  nodes[made].start = START_OF(at);
  nodes[made].end = offset_of(at.last_line, at.last_column);
  return made;
}
#else
enum { WITH_SPANS = 0 };
static void locate_token(void) {}
#define START_OF(at) token_start
#endif

int yylex(void) {
  int terminal = scan();
  locate_token();
  if (terminal < 0) return terminal == NO_TOKEN ? UNKNOWN_CODE : 0;
  yylval = leaf(terminals[terminal].name);
  return terminals[terminal].code;
}

/* In a state that takes no token, the parser stops without reading the one that it cannot take. */
static void stop_at(int offset) { error_at = yychar < 0 ? (yylex(), token_start) : offset; }

static void complain(const char *message) {
  complaint = message;
  stop_at(START_OF(yylloc));
}

#ifdef HAS_EXPECTED
static yysymbol_kind_t expected[YYNTOKENS];
static int expected_count;

static int yyreport_syntax_error(const yypcontext_t *context) {
  expected_count = prints_positions ? yypcontext_expected_tokens(context, expected, YYNTOKENS) : 0;
  if (expected_count < 0) fail("the parser cannot list what it expected");
  complaint = "syntax error";
  stop_at(START_OF(*yypcontext_location(context)));
  return 0;
}

static void print_expected(void) {
  printf(",\"expected\":[");
  for (int i = 0; i < expected_count; i++) {
    const char *name = yysymbol_name(expected[i]);
    int terminal = 0;
    while (terminals[terminal].name && strcmp(terminals[terminal].shown, name)) terminal++;
    if (i > 0) putchar(',');
    if (expected[i] == YYSYMBOL_YYEOF) printf("null");
    else print_string(terminals[terminal].name ? terminals[terminal].name : name);
  }
  putchar(']');
}
#else
static void print_expected(void) {}
#endif

static void answer(void) {
  complaint = "the parser gives up without a word";
  locate_token();
  if (yyparse() == 0) print_acceptance(WITH_SPANS);
  /* Old releases of Bison say "parse error". */
  else if (strcmp(complaint, "syntax error") && strcmp(complaint, "parse error"))
    printf("{\"crash\":"), print_string(complaint), putchar('}');
  else if (!prints_positions) printf("null");
  else printf("{\"accepted\":false,\"errorAt\":%d", error_at), print_expected(), putchar('}');
}
