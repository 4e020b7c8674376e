"""Speaks gramdiff's line protocol for adapter.py. For plain grammars, nothing here needs to change."""
import json
import os
import sys
import threading
import traceback
from pathlib import Path

# Only answers may go to stdout, so whatever the tool prints goes to stderr.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

import adapter  # noqa: E402

SCRIPT = '''

if __name__ == "__main__":
    import faulthandler, sys

    sys.setrecursionlimit(100_000)
    faulthandler.dump_traceback_later(10, exit=True)  # A hang exits with 1, as a crash does.
    print("expected:", " or ".join(OUTCOMES), *TREES, flush=True)
    parser, reason = build(SOURCE)
    outcome, trees = "builds" if reason is None else "refuses", None
    for tokens in INPUTS if reason is None else []:
        trees = parse(parser, tokens)
        outcome = "rejects" if trees is None else "accepts"
    print("actual:  ", outcome, *(trees or []), reason or "")
    if TREES and trees is not None:
        if not (len(trees) == COUNT and all(tree in trees for tree in TREES) if COUNT else trees[0] in TREES):
            sys.exit(1)
    sys.exit(0 if outcome in OUTCOMES else 1)
'''


def renamed(value, names):
    """An input or a tree under other names. Anything else stays, for gramdiff to find."""
    if isinstance(value, (list, tuple)):
        return [renamed(each, names) for each in value]
    return names.get(value, value) if isinstance(value, str) else value


def written(grammar):
    """The grammar's text, and the name there of each symbol. A symbol may be called anything, such as "+"."""
    nonterminals = dict.fromkeys(rule["lhs"] for rule in grammar["rules"])
    names = {name: f"T{at}" for at, name in enumerate(grammar["terminals"])}
    names.update({name: f"n{at}" for at, name in enumerate(nonterminals)})
    rules = [{"lhs": names[rule["lhs"]], "rhs": renamed(rule["rhs"], names)} for rule in grammar["rules"]]
    safe = {"start": names[grammar["start"]], "terminals": renamed(grammar["terminals"], names), "rules": rules}
    return adapter.write(safe), names


def or_crash(work, *arguments):
    try:
        return work(*arguments)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)[:0:-1][:6]
        stack = [f"at {frame.name} ({frame.filename}:{frame.lineno})" for frame in frames]
        return {"crash": f"{type(error).__name__}: {error}", "stack": stack}


def right_outcomes(case):
    if case["input"] is None:
        return {"false-refusal": ["builds"], "missed-refusal": ["refuses"]}.get(case["kind"], ["builds", "refuses"])
    return ["accepts" if case["expectedTrees"] else "rejects", *(["refuses"] if case.get("mayRefuse") else [])]


class Engine:
    """A method for each request."""

    def hello(self, _request):
        return {**adapter.HELLO, "reproduces": True}

    def build(self, request):
        text, self.names = written(request["grammar"])
        self.original = {safe: name for name, safe in self.names.items()}
        self.parser, reason = adapter.build(text)
        return {"ok": True} if reason is None else {"ok": False, "reason": reason}

    def parse(self, request):
        return {"results": [or_crash(self.result, tokens) for tokens in request["inputs"]]}

    def result(self, tokens):
        trees = adapter.parse(self.parser, renamed(tokens, self.names))
        return {"accepted": False} if trees is None else {"accepted": True, "trees": renamed(trees, self.original)}

    def reproduce(self, request):
        """The grammar's file and a standalone script, for a finding's bug report."""
        case = request["case"]
        text, names = written(case["grammar"])
        facts = {
            "SOURCE": text,
            "INPUTS": [] if case["input"] is None else renamed([*request["history"], case["input"]], names),
            "OUTCOMES": right_outcomes(case),
            "TREES": renamed(case["expectedTrees"], names) if case["kind"] == "wrong-tree" else [],
            "COUNT": case.get("treeCount") if case.get("allTrees") else None,
        }
        lines = [f"{name} = {value!r}" for name, value in facts.items()]
        calls = Path(adapter.__file__).read_text(encoding="utf-8")
        return {
            "grammar": {"name": adapter.GRAMMAR_FILE, "text": text},
            "script": {"name": "reproduce.py", "text": "\n".join([calls, "", *lines]) + SCRIPT},
            "names": list(names.items()),
        }


def serve():
    engine = Engine()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps(or_crash(getattr(engine, request["op"]), request)), file=answers, flush=True)


# Trees can be thousands of levels deep.
sys.setrecursionlimit(100_000)
threading.stack_size(256 << 20)
threading.Thread(target=serve).start()
