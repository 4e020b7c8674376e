"""A small SLR(1) parser generator. It stands in for your tool, so that the engine runs before you have changed it."""
from collections import defaultdict, namedtuple

__version__ = "1.0"
Node = namedtuple("Node", "name children")
END = "$"


class GrammarError(Exception):
    pass


class ParseError(Exception):
    pass


class Parser:
    def __init__(self, text):
        """Each line is a rule, as in "list: list ITEM". The first names the start symbol, as in "start: list"."""
        self.rules = [(lhs, rhs.split()) for lhs, rhs in (line.split(":") for line in text.splitlines())]
        self.numbers = defaultdict(list)
        for number, (lhs, _) in enumerate(self.rules):
            self.numbers[lhs].append(number)
        follow, kernels = self.follow_sets(), [frozenset({(0, 0)})]
        states, self.table = {kernels[0]: 0}, []
        for kernel in kernels:
            row, moves = {}, defaultdict(set)
            for rule, dot in self.closure(kernel):
                lhs, rhs = self.rules[rule]
                if dot < len(rhs):
                    moves[rhs[dot]].add((rule, dot + 1))
                elif any(row.setdefault(token, ("reduce", rule)) != ("reduce", rule) for token in follow[lhs]):
                    raise GrammarError("reduce/reduce conflict")
            if row.keys() & moves.keys():
                raise GrammarError("shift/reduce conflict")
            for symbol, items in moves.items():
                target = states.setdefault(frozenset(items), len(kernels))
                if target == len(kernels):
                    kernels.append(frozenset(items))
                row[symbol] = ("shift", target)
            self.table.append(row)

    def closure(self, kernel):
        items, predicted = sorted(kernel), set()
        for rule, dot in items:
            for symbol in set(self.rules[rule][1][dot : dot + 1]) - predicted:
                predicted.add(symbol)
                items.extend((number, 0) for number in self.numbers.get(symbol, []))
        return items

    def follow_sets(self):
        first, follow, nullable = defaultdict(set), defaultdict(set, start={END}), set()
        before, size = -1, 0
        while size > before:
            for lhs, rhs in self.rules:
                leading, is_empty = set(), True
                for symbol in reversed(rhs):
                    follow[symbol] |= leading | follow[lhs] if is_empty else leading
                    own = first[symbol] if symbol in self.numbers else {symbol}
                    leading = own | leading if symbol in nullable else own
                    is_empty = is_empty and symbol in nullable
                first[lhs] |= leading
                if is_empty:
                    nullable.add(lhs)
            before, size = size, sum(map(len, [nullable, *first.values(), *follow.values()]))
        return follow

    def parse(self, text):
        """The tree of some tokens with spaces between them."""
        states, values = [0], []
        for token in [*text.split(), END]:
            while True:
                if token not in self.table[states[-1]]:
                    raise ParseError(f"unexpected {token}")
                action, number = self.table[states[-1]][token]
                if action == "shift":
                    break
                if number == 0:
                    return values[0]
                lhs, rhs = self.rules[number]
                at = len(values) - len(rhs)
                values[at:] = [Node(lhs, values[at:])]
                states[at + 1 :] = [self.table[states[at]][lhs][1]]
            states.append(number)
            values.append(token)
