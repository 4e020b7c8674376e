/* Follows the generated parser in its file. Reads an input a line, and answers with a line of JSON. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NO_TOKEN = 257, MOST_NODES = 1 << 22, WIDTH = 3 };

/* Offsets are kept as places on a narrow page, so that they pass through all four fields of Bison's own locations. */
static YYLTYPE located(int start, int end) {
  YYLTYPE at = {1 + start / WIDTH, 1 + start % WIDTH, 1 + end / WIDTH, 1 + end % WIDTH};
  return at;
}

static int offset_of(int line, int column) { return (line - 1) * WIDTH + column - 1; }

/* Node 0 is none. */
static struct { const char *name; int is_leaf, child, sibling; YYLTYPE at; } nodes[MOST_NODES];
static int last_node;

static int node(const char *name, YYLTYPE at, int count, ...) {
  if (++last_node == MOST_NODES) {
    fputs("the parser reduces without end\n", stderr);
    abort();
  }
  memset(&nodes[last_node], 0, sizeof *nodes);
  nodes[last_node].name = name;
  nodes[last_node].at = at;
  va_list children;
  va_start(children, count);
  for (int *link = &nodes[last_node].child; count--; link = &nodes[*link].sibling) *link = va_arg(children, int);
  va_end(children);
  return last_node;
}

static int token(int terminal) {
  yylval = node(terminals[terminal].name, yylloc, 0);
  nodes[yylval].is_leaf = 1;
  return terminals[terminal].code;
}

/* The input that is left to read, and how far the lexer is: in bytes for a text, and otherwise in tokens. */
static char *rest, *end;
static int offset;

static void advance(int length) {
  yylloc = located(offset, offset + length);
  offset += length;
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

#define YY_DECL static int yylex(void)
#define YY_INPUT(buffer, count, most) (count = take(buffer, most))
#define YY_USER_ACTION advance(yyleng);
#include "lexer.c"

static void begin(char *line) {
  end = decode(rest = line);
  yyrestart(stdin);
}
#else
static int yylex(void) {
  advance(1);
  if (!(end = strchr(rest, ' '))) return 0;
  char *word = rest;
  *end = 0, rest = end + 1;
  decode(word);
  for (int i = 0; terminals[i].name; i++)
    if (!strcmp(terminals[i].name, word)) return token(i);
  return NO_TOKEN;
}

static void begin(char *line) { rest = line; }
#endif

static void print_string(const char *text) {
  static const char special[] = "\"\\\b\f\n\r\t";
  putchar('"');
  for (; *text; text++) {
    const char *found = strchr(special, *text);
    if (found) printf("\\%c", "\"\\bfnrt"[found - special]);
    else if ((unsigned char)*text < ' ') printf("\\u%04x", *text);
    else putchar(*text);
  }
  putchar('"');
}

static void print_tree(int at) {
  if (!nodes[at].is_leaf) putchar('[');
  print_string(nodes[at].name);
  for (int child = nodes[at].child; child; child = nodes[child].sibling) putchar(','), print_tree(child);
  if (!nodes[at].is_leaf) putchar(']');
}

static void print_spans(int at, const char *before) {
  if (nodes[at].is_leaf) return;
  YYLTYPE *span = &nodes[at].at;
  printf("%s[%d,%d]", before, offset_of(span->first_line, span->first_column), offset_of(span->last_line, span->last_column));
  for (int child = nodes[at].child; child; child = nodes[child].sibling) print_spans(child, ",");
}

static void print_error(const YYLTYPE *at) {
  /* In a state that takes no token, the parser stops without reading the one that it cannot take. */
  if (yychar < 0) yylex(), at = &yylloc;
  printf("{\"accepted\":false,\"errorAt\":%d", offset_of(at->first_line, at->first_column));
}

#ifdef HAS_EXPECTED
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }

static int yyreport_syntax_error(const yypcontext_t *context) {
  yysymbol_kind_t expected[YYNTOKENS];
  int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
  if (count < 0) abort();
  print_error(yypcontext_location(context));
  printf(",\"expected\":[");
  for (int i = 0; i < count; i++) {
    const char *name = yysymbol_name(expected[i]);
    int terminal = 0;
    while (terminals[terminal].name && strcmp(terminals[terminal].shown, name)) terminal++;
    if (i > 0) putchar(',');
    if (expected[i] == YYSYMBOL_YYEOF) printf("null");
    else print_string(terminals[terminal].name ? terminals[terminal].name : name);
  }
  putchar(']');
  return 0;
}
#else
static void yyerror(const char *message) { print_error(&yylloc); }
#endif

int main(void) {
  char *line = NULL;
  for (size_t size = 0; getline(&line, &size, stdin) > 0; fflush(stdout), alarm(0)) {
    alarm(120); /* A parser that hangs must not outlive its script for ever. */
    line[strcspn(line, "\n")] = 0;
    begin(line);
    offset = last_node = 0;
    advance(0);
    int status = yyparse();
    if (status > 1) abort();
    if (status == 0) {
      printf("{\"accepted\":true,\"trees\":[");
      print_tree(last_node);
      print_spans(last_node, "],\"spans\":[");
      putchar(']');
    }
    puts("}");
  }
  return 0;
}
