"""All that is particular to the tool: five numbered parts. Change them, and then run `gramdiff probe`.

Each finding's standalone script holds a copy of this file, so it should import nothing but the tool.
Whatever these functions raise counts as a crash of the tool.
"""
# 1. The tool. toy_generator.py only stands in for yours, and can then be deleted.
import toy_generator as tool

# 2. What its documentation promises.
HELLO = {
    "name": "my-generator",
    "version": tool.__version__,
    "class": "slr1",  # The grammars that it builds: ll1, slr1, lalr1, lr1, cfg or peg. `gramdiff probe` suggests one.
    "trees": "one",  # How many trees its parsers give for an input: none, one or all.
}
GRAMMAR_FILE = "grammar.txt"


def write(grammar):
    """3. A grammar in the tool's syntax. Terminals are named T0, T1, ... and nonterminals n0, n1, ...

    For S -> a S | (empty), this function is given
    {"start": "n0", "terminals": ["T0"], "rules": [{"lhs": "n0", "rhs": ["T0", "n0"]}, {"lhs": "n0", "rhs": []}]}
    """
    rules = [f"{rule['lhs']}: {' '.join(rule['rhs'])}" for rule in grammar["rules"]]
    return "\n".join([f"start: {grammar['start']}", *rules, ""])


def build(text):
    """4. The tool's parser and None. Where it turns the grammar down or reports a conflict, None and its reason."""
    try:
        return tool.Parser(text), None
    except tool.GrammarError as error:
        return None, str(error)


def parse(parser, tokens):
    """5. A list of the trees of an input such as ["T0"], or None for a syntax error."""
    try:
        return [tree_of(parser.parse(" ".join(tokens)))]
    except tool.ParseError:
        return None


def tree_of(node):
    """A node is [its rule's name, *children] and a leaf is its terminal, as in ["n0", "T0", ["n0"]]."""
    return node if isinstance(node, str) else [node.name, *[tree_of(child) for child in node.children]]
