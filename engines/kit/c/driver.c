/* Follows the generated parser and its `terminals` in their file. Reads an input a line, and answers with a line of JSON. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void fail(const char *why) {
  fprintf(stderr, "%s\n", why);
  abort();
}

/* A campaign that judges no position does not need them printed. */
static int prints_positions;

#include "trees.c"
#include "input.c"

/* Runs the generated parser on what `scan` gives, and prints the result. */
static void answer(void);

int main(void) {
  char *line = NULL;
  prints_positions = !getenv("GRAMDIFF_NO_POSITIONS");
  for (size_t size = 0; getline(&line, &size, stdin) > 0; fflush(stdout), alarm(0)) {
    alarm(120); /* A parser that hangs must not outlive its script for ever. */
    line[strcspn(line, "\n")] = 0;
    begin(line);
    token_start = token_end = last_node = last_link = 0;
    answer();
    putchar('\n');
  }
  return 0;
}
