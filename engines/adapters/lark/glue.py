import collections
import functools
import gc
import itertools
import json
import logging

import lark
from lark.parsers.earley_forest import ForestToParseTree

# Only the trees of a cycle come near this, and of those any few are right.
MOST_TREES = 20_000
# Lark can give one tree exponentially often.
MOST_REPEATS_IN_A_ROW = 2_000
# Where rules are inlined, an input of up to this length is also parsed with Lark's default, which inlines by other code.
LONGEST_PARSED_TWICE = 8
END_OF_NODE = object()


class Refused(Exception):
    pass


def make(source, **options):
    """Lark resolves a shift/reduce conflict by shifting, and reports it in its log if `debug` is on."""
    log = []
    listener = logging.Handler(logging.WARNING)
    listener.emit = lambda record: log.append(record.getMessage())
    lark.logger.handlers = [listener]
    lark.logger.setLevel(logging.WARNING)
    try:
        parser = lark.Lark(source, debug=options["parser"] == "lalr", **options)
    except lark.GrammarError as error:
        raise Refused(str(error))
    for line in log:
        if "conflict" in line:
            raise Refused(line)
    return parser


def trees_in(root, json_of):
    """Each tree that `_ambig` nodes leave open, as JSON and its nodes in preorder. No recursion: trees can be deep."""
    choices = [(0, 0, (root, None))]
    parts, nodes = [], []
    while choices:
        written, entered, pending = choices.pop()
        del parts[written:], nodes[entered:]
        while pending:
            node, pending = pending
            if node is END_OF_NODE:
                parts.append("]")
            elif not isinstance(node, lark.Tree):
                parts.append("," + json_of(node.type if isinstance(node, lark.Token) else repr(node)))
            elif node.data == "_ambig":
                choices += [(len(parts), len(nodes), (other, pending)) for other in node.children[:0:-1]]
                pending = node.children[0], pending
            else:
                parts.append(",[" + json_of(str(node.data)))
                nodes.append(node)
                pending = END_OF_NODE, pending
                for child in reversed(node.children):
                    pending = child, pending
        yield "".join(parts)[1:], list(nodes)


def at_most_twice(trees):
    counts, last_new = collections.Counter(), 0
    for at, tree in enumerate(itertools.islice(trees, MOST_TREES)):
        if tree not in counts:
            last_new = at
        elif at - last_new > MOST_REPEATS_IN_A_ROW:
            break
        counts[tree] = min(counts[tree] + 1, 2)
    return list(counts.elements())


def as_one_tree(root):
    """Where Lark was asked for one tree, an open choice or a node inside itself must show as a wrong tree."""
    path, pending = set(), [root]
    while pending:
        node = pending.pop()
        path ^= {id(node)}
        if id(node) in path:
            node.data = "(open choice)" if node.data == "_ambig" else node.data
            node.children = [f"{each.data} inside itself" if id(each) in path else each for each in node.children]
            pending += [node, *(each for each in node.children if isinstance(each, lark.Tree))]
    return root


def restore_aliased(root, aliases):
    """An alias stands for a rule's name, and the tokens that Lark left out before and after its child."""
    for node in root.iter_subtrees():
        if node.data in aliases:
            node.data, *sides = aliases[node.data]
            before, after = ([lark.Token(name, "") for name in side] for side in sides)
            node.children = before + node.children + after


class WithForestSpans(ForestToParseTree):
    """One tree of a forest, with the start and end that the forest gives each node."""

    def __init__(self, rules):
        callbacks = {rule: functools.partial(self.node, rule.origin.name) for rule in rules}
        super().__init__(lark.Tree, callbacks, None, True, False)

    @staticmethod
    def node(name, children):
        inlined = (each.children if isinstance(each, lark.Tree) and each.data[0] == "_" else [each] for each in children)
        return lark.Tree(name, list(itertools.chain.from_iterable(inlined)))

    def transform_symbol_node(self, node, data):
        tree = super().transform_symbol_node(node, data)
        if isinstance(tree, lark.Tree):
            tree.meta.empty, tree.meta.start_pos, tree.meta.end_pos = False, node.start, node.end
        return tree


def places_of(nodes, text, is_earley):
    """After a line break, Earley's end is one column further on the same line, as the docs allow."""
    metas = [node.meta for node in nodes if hasattr(node.meta, "line")]
    starts = {(each.start_pos, each.line, each.column) for each in metas}
    ends = {(each.end_pos, each.end_line, each.end_column) for each in metas}
    return sorted(starts | {end for end in ends if not (is_earley and text[end[0] - 1 : end[0]] == "\n")})


def expected_at(error):
    # Values play no part, and older releases would copy every tree on the stack for each terminal.
    state = error.interactive_parser.parser_state
    state.value_stack, state.parse_conf.callbacks = [], collections.defaultdict(lambda: len)
    return error.accepts if isinstance(error, lark.UnexpectedToken) else error.interactive_parser.accepts()


def build(source, positions=True):
    """Gives a function from a text or a list of terminals to a result, whose trees are JSON."""
    options = {**json.loads(source[2 : source.index("\n")]), "propagate_positions": positions}
    names = {**options.pop("terminals", {}), "$END": None}
    aliases = options.pop("aliases", None)
    is_earley = options["parser"] == "earley"
    parser = make(source, **options, **({"ambiguity": "explicit"} if is_earley else {}))
    inlines = is_earley and any(rule.origin.name[0] == "_" for rule in parser.rules)
    parser_with = functools.lru_cache()(lambda ambiguity: make(source, **options, ambiguity=ambiguity))
    json_of = functools.lru_cache(None)(lambda name: json.dumps(names.get(name, name), ensure_ascii=False))

    def accepted(root, text, is_text, length):
        if aliases:
            restore_aliased(root, aliases)
        every = trees_in(root, json_of)
        first, nodes = next(every)
        trees = at_most_twice(itertools.chain([first], (tree for tree, _ in every)))
        # In the forest a node also spans the ignored text before it.
        from_forest = is_earley and is_text and not parser.ignore_tokens
        if from_forest or len(trees) > 1 or inlines and length <= LONGEST_PARSED_TWICE:
            # The tree that Lark would choose comes first. If it is not among them all, it stands alone and fails.
            chosen = parser_with("forest" if from_forest else "resolve").parse(text)
            chosen = WithForestSpans(parser.rules).transform(chosen) if from_forest else as_one_tree(chosen)
            first, nodes = next(trees_in(chosen, json_of))
            trees = sorted(trees, key=first.__ne__) if first in trees else [first]
        if not positions:
            return {"accepted": True, "trees": trees}
        spans = [None if node.meta.empty else [node.meta.start_pos, node.meta.end_pos] for node in nodes]
        return {"accepted": True, "trees": trees, "spans": spans, "places": places_of(nodes, text, is_earley) if is_text else []}

    def rejected(error, text):
        # Lark tells the end of the input by these, and not by a position.
        at_end = isinstance(error, lark.UnexpectedEOF) or isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
        result = {"accepted": False, "errorAt": len(text) if at_end else error.pos_in_stream}
        result["places"] = [] if at_end else [[error.pos_in_stream, error.line, error.column]]
        if not is_earley:
            result["expected"] = [names.get(name, name) for name in sorted(expected_at(error))]
        return result

    def parse(given):
        if is_earley and len(given) > 200:
            gc.collect()  # A long input leaves a quadratic heap of cycles behind.
        is_text = isinstance(given, str)
        text = given if is_text else "".join(name + ";" for name in given)
        try:
            root = parser.parse(text)
        except lark.UnexpectedInput as error:
            result = rejected(error, text) if positions else {"accepted": False}
        else:
            result = accepted(root, text, is_text, len(given))
        return in_tokens(result, given) if positions and not is_text else result

    return parse


build_without_positions = functools.partial(build, positions=False)


def in_tokens(result, terminals):
    """An offset that is no token's edge becomes -1."""
    numbers = {offset: at for at, offset in enumerate(itertools.accumulate([0, *(len(name) + 1 for name in terminals)]))}
    del result["places"]
    if result["accepted"]:
        return {**result, "spans": [span and [numbers.get(edge, -1) for edge in span] for span in result["spans"]]}
    return {**result, "errorAt": numbers.get(result["errorAt"], -1)}
