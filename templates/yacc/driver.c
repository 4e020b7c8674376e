/* Follows the generated parser in its file. It reads an input a line, as in "T_a T_b .", and answers each with a line:
   the tree in JSON, such as ["S","T_a",["S"],"T_b"], or null for a syntax error. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct { const char *name; int code; } terminals[] = {TERMINALS {NULL, 0}};

/* A value on the parser's stack is the number of a node, and 0 is none. */
enum { MOST_NODES = 1 << 22 };
static struct { const char *name; int is_leaf, child, sibling; } nodes[MOST_NODES];
static int last_node;

static int node(const char *name, int count, ...) {
  if (++last_node == MOST_NODES) {
    fputs("the parser reduces without end\n", stderr);
    abort();
  }
  memset(&nodes[last_node], 0, sizeof *nodes);
  nodes[last_node].name = name;
  va_list children;
  va_start(children, count);
  for (int *link = &nodes[last_node].child; count--; link = &nodes[*link].sibling) *link = va_arg(children, int);
  va_end(children);
  return last_node;
}

static void print_tree(int at) {
  printf(nodes[at].is_leaf ? "\"%s\"" : "[\"%s\"", nodes[at].name);
  for (int child = nodes[at].child; child; child = nodes[child].sibling) putchar(','), print_tree(child);
  if (!nodes[at].is_leaf) putchar(']');
}

static char *unread;

int yylex(void) {
  char *word = unread, *space = strchr(word, ' ');
  if (!space) return 0;
  *space = 0;
  unread = space + 1;
  for (int at = 0; terminals[at].name; at++) {
    if (strcmp(terminals[at].name, word)) continue;
    yylval = node(terminals[at].name, 0);
    nodes[yylval].is_leaf = 1;
    return terminals[at].code;
  }
  fprintf(stderr, "the grammar has no token %s\n", word);
  abort();
}

/* Any other trouble, such as a full stack, is a crash and not a rejection. */
void yyerror(const char *message) {
  if (strstr(message, "syntax error")) return;
  fprintf(stderr, "%s\n", message);
  abort();
}

int main(void) {
  char *line = NULL;
  for (size_t size = 0; getline(&line, &size, stdin) > 0; fflush(stdout)) {
    unread = line;
    last_node = 0;
    if (yyparse() == 0) print_tree(last_node);
    else printf("null");
    putchar('\n');
  }
  return 0;
}
