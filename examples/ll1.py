"""An engine as a program: an LL(1) generator. Try it with `gramdiff diff --engine 'cmd:python3 examples/ll1.py'`."""
import json
import sys
from collections import defaultdict

sys.setrecursionlimit(20_000)  # Trees are up to about 2,100 levels deep.
EMPTY, END = object(), object()


def build(grammar):
    """The table of right-hand sides by nonterminal and lookahead, or None if two share a cell."""
    first = defaultdict(set, {terminal: {terminal} for terminal in grammar["terminals"]})
    follow = defaultdict(set, {grammar["start"]: {END}})

    def leading(symbols, after):
        found = set()
        for symbol in symbols:
            found |= first[symbol] - {EMPTY}
            if EMPTY not in first[symbol]:
                return found
        return found | after

    def size():
        return sum(len(members) for sets in (first, follow) for members in sets.values())

    rules, before = [(rule["lhs"], rule["rhs"]) for rule in grammar["rules"]], -1
    while size() > before:
        before = size()
        for lhs, rhs in rules:
            first[lhs] |= leading(rhs, {EMPTY})
            for at, symbol in enumerate(rhs):
                follow[symbol] |= leading(rhs[at + 1 :], follow[lhs])
    cells = [((lhs, token), rhs) for lhs, rhs in rules for token in leading(rhs, follow[lhs])]
    table = dict(cells)
    return table if len(table) == len(cells) else None


def parse(start, table, tokens):
    tokens, at, trees = [*tokens, END], 0, []
    pending = [(start, trees)]
    while pending:
        symbol, parent = pending.pop()
        if symbol == tokens[at]:
            parent.append(symbol)
            at += 1
        elif (symbol, tokens[at]) in table:
            parent.append([symbol])
            pending.extend((child, parent[-1]) for child in reversed(table[symbol, tokens[at]]))
        else:
            return {"accepted": False}
    return {"accepted": True, "trees": trees} if tokens[at] is END else {"accepted": False}


for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        answer = {"name": "example-ll1", "version": "1", "class": "ll1", "trees": "one"}
    elif request["op"] == "build":
        start, table = request["grammar"]["start"], build(request["grammar"])
        answer = {"ok": False, "reason": "LL(1) conflict"} if table is None else {"ok": True}
    else:
        answer = {"results": [parse(start, table, tokens) for tokens in request["inputs"]]}
    print(json.dumps(answer), flush=True)
