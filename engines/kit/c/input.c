/* Cuts a line into terminals. `scan` gives the number of the next in `terminals`, or one of these. */
enum { END_OF_INPUT = -1, NO_TOKEN = -2 };

/* The input that is left to read, and where the last token lies: in bytes for a text, and otherwise in tokens. */
static char *rest, *end;
static int token_start, token_end;

static void advance(int length) {
  token_start = token_end;
  token_end += length;
}

/* Undoes the percent-encoding in place, and gives the new end. */
static char *decode(char *text) {
  char *out = text;
  for (; *text; text++) {
    char digits[3] = {0};
    if (*text != '%') *out++ = *text;
    else *out++ = strtol(memcpy(digits, text + 1, 2), NULL, 16), text += 2;
  }
  *out = 0;
  return out;
}

#ifdef HAS_LEXER
static int take(char *buffer, int most) {
  int count = end - rest < most ? end - rest : most;
  memcpy(buffer, rest, count);
  rest += count;
  return count;
}

#define YY_DECL static int scan(void)
#define YY_INPUT(buffer, count, most) (count = take(buffer, most))
#define YY_USER_ACTION advance(yyleng);
#include "lexer.c"

static void begin(char *line) {
  end = decode(rest = line);
  yyrestart(stdin);
}
#else
static int scan(void) {
  advance(1);
  if (!(end = strchr(rest, ' '))) return END_OF_INPUT;
  char *word = rest;
  *end = 0, rest = end + 1;
  decode(word);
  for (int i = 0; terminals[i].name; i++)
    if (!strcmp(terminals[i].name, word)) return i;
  return NO_TOKEN;
}

static void begin(char *line) { rest = line; }
#endif
