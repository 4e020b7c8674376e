/* Reads an input a line, parses it with tree-sitter, and answers with a line of JSON. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tree_sitter/api.h>
#include <unistd.h>

const TSLanguage *tree_sitter_sample(void);

/* Without a lexer each token is its name and a semicolon, and this has the number of tokens before each edge. */
static int is_text, *tokens_before;

/* Turns a line into the text to parse, in place, and gives its length. */
static uint32_t decode(char *line) {
  char *out = line;
  size_t size = strcspn(line, "\n");
  is_text = !memchr(line, ' ', size) && strcmp(line, ".\n");
  line[is_text ? size : size - 1] = 0;
  tokens_before = realloc(tokens_before, (size + 1) * sizeof(int));
  memset(tokens_before, -1, (size + 1) * sizeof(int));
  int count = tokens_before[0] = 0;
  for (char *in = line; *in; in++) {
    char digits[3] = {0};
    if (*in == '%') *out++ = strtol(memcpy(digits, in + 1, 2), NULL, 16), in += 2;
    else if (*in == ' ') *out++ = ';', tokens_before[out - line] = ++count;
    else *out++ = *in;
  }
  return out - line;
}

static void print_name(const char *name) {
  static const char special[] = "\"\\\b\f\n\r\t";
  for (putchar('"'); *name; name++) {
    const char *found = strchr(special, *name);
    if (found) printf("\\%c", "\"\\bfnrt"[found - special]);
    else printf((unsigned char)*name < ' ' ? "\\u%04x" : "%c", *name);
  }
  putchar('"');
}

/* For each node that is no token, in preorder: the nodes at which it starts and ends. */
static struct { TSNode first, last; } *edges;
static size_t node_count, room;

static void add_node(TSNode node) {
  if (node_count == room) edges = realloc(edges, (room = 2 * room + 64) * sizeof *edges);
  edges[node_count].first = edges[node_count].last = node;
  node_count++;
}

/* The root spans the whole text, with all that is skipped, so its edges are taken from its children. */
static void print_tree(TSNode root) {
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  TSNode none = {0};
  node_count = 0;
  for (int depth = 0;;) {
    TSNode node = ts_tree_cursor_current_node(&cursor);
    if (depth == 0 || !ts_node_is_extra(node)) {
      if (depth > 0) putchar(',');
      if (depth == 1 && ts_node_is_null(edges[0].first)) edges[0].first = node;
      if (depth == 1) edges[0].last = node;
      int has_children = ts_tree_cursor_goto_first_child(&cursor);
      if (has_children || depth == 0) putchar('['), add_node(depth == 0 ? none : node);
      print_name(ts_node_type(node));
      if (has_children && ++depth) continue;
      if (depth == 0) putchar(']');
    }
    while (depth > 0 && !ts_tree_cursor_goto_next_sibling(&cursor)) ts_tree_cursor_goto_parent(&cursor), depth--, putchar(']');
    if (depth == 0) break;
  }
  ts_tree_cursor_delete(&cursor);
}

static int position(uint32_t offset, uint32_t length) { return is_text ? (int)offset : offset > length ? -1 : tokens_before[offset]; }

static void print_positions(uint32_t length) {
  printf(",\"spans\":[");
  for (size_t i = 0; i < node_count; i++) {
    if (i > 0) putchar(',');
    if (ts_node_is_null(edges[i].first)) printf("null");
    else printf("[%d,%d]", position(ts_node_start_byte(edges[i].first), length), position(ts_node_end_byte(edges[i].last), length));
  }
  printf("],\"places\":[");
  for (size_t i = 0; is_text && i < node_count && !ts_node_is_null(edges[i].first); i++) {
    TSPoint start = ts_node_start_point(edges[i].first), end = ts_node_end_point(edges[i].last);
    printf("%s[%u,%u,%u],", i > 0 ? "," : "", ts_node_start_byte(edges[i].first), start.row + 1, start.column + 1);
    printf("[%u,%u,%u]", ts_node_end_byte(edges[i].last), end.row + 1, end.column + 1);
  }
  putchar(']');
}

int main(void) {
  TSParser *parser = ts_parser_new();
  if (!ts_parser_set_language(parser, tree_sitter_sample())) return fputs("the runtime does not take this parser's ABI\n", stderr), 1;
  char *line = NULL;
  for (size_t size = 0; getline(&line, &size, stdin) > 0; fflush(stdout), alarm(0)) {
    alarm(120); /* A parser that hangs must not outlive its script for ever. */
    uint32_t length = decode(line);
    TSTree *tree = ts_parser_parse_string(parser, NULL, line, length);
    TSNode root = ts_tree_root_node(tree);
    if (ts_node_has_error(root)) puts("null");
    else {
      printf("{\"accepted\":true,\"trees\":[");
      print_tree(root);
      putchar(']');
      print_positions(length);
      puts("}");
    }
    ts_tree_delete(tree);
  }
  return 0;
}
