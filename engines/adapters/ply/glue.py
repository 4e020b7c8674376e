import json
import os
import sys
import tempfile
import types

from ply import lex, yacc


class Refused(Exception):
    pass


class Log:
    def __init__(self):
        self.warnings, self.errors = [], []

    def warning(self, message, *values):
        self.warnings.append(message % values)

    def error(self, message, *values):
        self.errors.append(message % values)

    debug = info = warning

    def refuse_on(self, words):
        for line in self.errors + self.warnings:
            if words in line:
                raise Refused(line)


def module_of(file):
    name = os.path.basename(file)[:-3]
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = file
    with open(file, encoding="utf8") as text:
        exec(compile(text.read(), file, "exec"), vars(module))
    return module


def generate(source, log):
    """Gives the parser of a program's first run, and that of its later runs, which read the table that the first wrote."""
    with tempfile.TemporaryDirectory() as folder:
        with open(os.path.join(folder, "grammar.py"), "w", encoding="utf8") as file:
            file.write(source)
        grammar = module_of(file.name)
        lexer = lex.lex(module=grammar, errorlog=log)
        options = {"module": grammar, "method": grammar.method, "errorlog": log, "debuglog": yacc.NullLogger()}
        # PLY counts conflicts only in debug mode.
        first = yacc.yacc(debug=True, tabmodule="written_table", outputdir=folder, **options)
        if not grammar.allows_conflicts:
            log.refuse_on("/reduce conflict")
        table = module_of(os.path.join(folder, "written_table.py"))
        del sys.modules["written_table"]
        return grammar, lexer, first, yacc.yacc(debug=False, tabmodule=table, write_tables=False, **options)


def json_of(root):
    """No recursion here or below: trees can be deep."""
    parts, pending = [], [root]
    while pending:
        node = pending.pop()
        if node is None:
            parts.append("]")
        elif isinstance(node, tuple):
            parts.append(',["%s"' % node[0])
            pending += [None, *reversed(node[2])]
        else:
            parts.append("," + json.dumps(node.type, ensure_ascii=False))
    return "".join(parts)[1:]


def spans_of(root):
    """`lexspan` ends where the last symbol starts, as documented. If that is a token, its length is added."""
    nodes, pending = [], [root]
    while pending:
        nodes.append(pending.pop())
        pending += [child for child in reversed(nodes[-1][2]) if isinstance(child, tuple)]
    lengths = {}
    for node in reversed(nodes):
        last = node[2][-1] if node[2] else None
        lengths[id(node)] = 0 if last is None else lengths[id(last)] if isinstance(last, tuple) else len(last.value)
    return [[node[1][0], node[1][1] + lengths[id(node)]] for node in nodes]


def build(source):
    log = Log()
    try:
        grammar, lexer, first, later = generate(source, log)
    except (yacc.YaccError, SyntaxError) as error:
        log.refuse_on("Infinite recursion")
        raise type(error)("; ".join([str(error), *log.errors]))

    def parse(given):
        lexer.terminals = given
        text = given if isinstance(given, str) else "." * len(given)
        try:
            tree = later.parse(text, lexer=lexer)
        except grammar.Rejected as error:
            return {"accepted": False, "errorAt": len(text) if error.args[0] is None else error.args[0].lexpos}
        # Tracking has a parsing loop of its own.
        tracked = first.parse(text, lexer=lexer, tracking=True)
        return {"accepted": True, "trees": [json_of(tree)], "spans": spans_of(tracked)}

    return parse
