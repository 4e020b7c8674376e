/* Drives a parser that Lemon made, which is handed one token after another. Its grammar sets `outcome`. */
#define yy_accept flex_accept /* Lemon and flex both use the name. */
#include "driver.c"

static void answer(void) {
  void *parser = ParseAlloc(malloc);
  int terminal = 0;
  for (outcome = GOING_ON; outcome == GOING_ON && terminal != END_OF_INPUT;) {
    terminal = scan();
    if (terminal == NO_TOKEN) outcome = REJECTED;
    else if (terminal == END_OF_INPUT) Parse(parser, 0, 0);
    else Parse(parser, terminals[terminal].code, leaf(terminals[terminal].name));
  }
  ParseFree(parser, free);
  if (outcome == REJECTED) printf("{\"accepted\":false,\"errorAt\":%d}", token_start);
  else if (outcome == ACCEPTED) print_acceptance(0);
  else printf("{\"crash\":\"%s\"}", outcome == OVERFLOWED ? "stack overflow" : "the parser neither accepts nor rejects");
}
