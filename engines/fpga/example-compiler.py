"""An SLR(1) table compiler for the FPGA bridge: a grammar on stdin, one answer on stdout.

    gramdiff diff --engine 'fpga:verilator?class=slr1&compiler=python3 engines/fpga/example-compiler.py'

It writes the table image of docs/fpga-protocol.md, so the shipped core can run it.
"""

import json
import struct
import sys

SHIFT, REDUCE, ACCEPT, GOTO, RULE = 1, 2, 3, 4, 5
END = 0


class Conflict(Exception):
    pass


def follow_sets(rules, start, token_of):
    first = {lhs: set() for lhs, _ in rules} | {name: {token} for name, token in token_of.items()}
    follow = {symbol: set() for symbol in first}
    follow[start].add(END)
    nullable, size = set(), None
    while size != (size := len(nullable) + sum(map(len, [*first.values(), *follow.values()]))):
        for lhs, rhs in rules:
            # From the right: what the rest of the rule can begin with, and whether it can vanish.
            ahead, vanishes = set(), True
            for symbol in reversed(rhs):
                follow[symbol] |= ahead | (follow[lhs] if vanishes else set())
                ahead = first[symbol] | (ahead if symbol in nullable else set())
                vanishes = vanishes and symbol in nullable
            first[lhs] |= ahead
            if vanishes:
                nullable.add(lhs)
    return follow


def table_image(grammar):
    rules = [(rule["lhs"], rule["rhs"]) for rule in grammar["rules"]]
    token_of = {name: i + 1 for i, name in enumerate(grammar["terminals"])}
    rules_of = {}
    for number, (lhs, _) in enumerate(rules):
        rules_of.setdefault(lhs, []).append(number)
    column_of = {name: i for i, name in enumerate(rules_of)}
    follow = follow_sets(rules, grammar["start"], token_of)

    # An item is a rule's number and a position in it. Rule -1 is the added start rule.
    sides = [rhs for _, rhs in rules] + [[grammar["start"]]]
    kernels = [frozenset([(-1, 0)])]
    state_of = {kernels[0]: 0}
    moves, reductions = [], [[] for _ in rules]
    for state, kernel in enumerate(kernels):
        items, moved, taken = sorted(kernel), {}, []
        for rule, dot in items:
            if dot < len(sides[rule]):
                symbol = sides[rule][dot]
                if symbol not in moved:
                    items += [(each, 0) for each in rules_of.get(symbol, [])]
                moved.setdefault(symbol, []).append((rule, dot + 1))
            elif rule == -1:
                moves.append((ACCEPT, state, END, 0))
                taken.append(END)
            else:
                reductions[rule] += [(REDUCE, state, token, rule) for token in follow[rules[rule][0]]]
                taken += follow[rules[rule][0]]
        for symbol, after in moved.items():
            target = state_of.setdefault(frozenset(after), len(kernels))
            if target == len(kernels):
                kernels.append(frozenset(after))
            if symbol in token_of:
                moves.append((SHIFT, state, token_of[symbol], target))
                taken.append(token_of[symbol])
            else:
                moves.append((GOTO, state, column_of[symbol], target))
        if len(set(taken)) < len(taken):
            raise Conflict(f"a conflict in state {state}")

    entries = [(len(kernels), len(token_of) + 1, len(column_of), len(rules))]
    for number, (lhs, rhs) in enumerate(rules):
        entries += [(RULE, number, column_of[lhs], len(rhs)), *reductions[number]]
    return b"".join(struct.pack("<4H", *entry) for entry in entries + moves)


try:
    print(json.dumps({"ok": True, "image": table_image(json.load(sys.stdin.buffer)).hex()}))
except Conflict as conflict:
    print(json.dumps({"ok": False, "reason": str(conflict)}))
