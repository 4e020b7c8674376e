/* The trees that a parser's actions build, and their JSON. A value is the number of a node. */
enum { MOST_NODES = 1 << 21, MOST_TREES = 1 << 20 };

/* A choice stands for the trees of both its children. Those of a GLR parser share nodes, so each lists its own. */
enum kind { RULE, LEAF, CHOICE };
static struct { enum kind kind; const char *name; int *children, count, trees, start, end; } nodes[MOST_NODES];
static int links[4 * MOST_NODES], last_node, last_link;

static int node(const char *name, int count, ...) {
  if (++last_node == MOST_NODES || last_link + count > 4 * MOST_NODES) fail("the parser reduces without end");
  nodes[last_node].kind = RULE;
  nodes[last_node].name = name;
  nodes[last_node].children = links + last_link;
  nodes[last_node].count = count;
  long long trees = 1;
  va_list children;
  va_start(children, count);
  while (count--) {
    int child = links[last_link++] = va_arg(children, int);
    if (child < 1 || child >= last_node) fail("an action was given a value that nothing made");
    trees *= nodes[child].trees;
    if (trees > MOST_TREES) trees = MOST_TREES;
  }
  va_end(children);
  nodes[last_node].trees = trees;
  return last_node;
}

static int leaf(const char *name) {
  int made = node(name, 0);
  nodes[made].kind = LEAF;
  return made;
}

static int choice(int first, int second) {
  int made = node("", 2, first, second), trees = nodes[first].trees + nodes[second].trees;
  nodes[made].kind = CHOICE;
  nodes[made].trees = trees < MOST_TREES ? trees : MOST_TREES;
  return made;
}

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

/* The trees of a node are numbered from 0, with a digit for each child. */
static void print_tree(int at, int number) {
  const int *children = nodes[at].children;
  if (nodes[at].kind == LEAF) print_string(nodes[at].name);
  else if (nodes[at].kind == CHOICE) {
    int first = nodes[children[0]].trees;
    print_tree(children[number >= first], number < first ? number : number - first);
  } else {
    putchar('[');
    print_string(nodes[at].name);
    for (int i = 0; i < nodes[at].count; number /= nodes[children[i++]].trees)
      putchar(','), print_tree(children[i], number % nodes[children[i]].trees);
    putchar(']');
  }
}

static void print_spans(int at, const char *before) {
  while (nodes[at].kind == CHOICE) at = nodes[at].children[0];
  if (nodes[at].kind == LEAF) return;
  printf("%s[%d,%d]", before, nodes[at].start, nodes[at].end);
  for (int i = 0; i < nodes[at].count; i++) print_spans(nodes[at].children[i], ",");
}

/* The root is the node that was made last. */
static void print_acceptance(int with_spans) {
  if (nodes[last_node].trees == MOST_TREES) fail("the parser gives over a million trees");
  printf("{\"accepted\":true,\"trees\":[");
  for (int i = 0; i < nodes[last_node].trees; i++) printf(i ? "," : ""), print_tree(last_node, i);
  if (with_spans && prints_positions) print_spans(last_node, "],\"spans\":[");
  printf("]}");
}
