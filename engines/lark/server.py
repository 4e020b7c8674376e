"""Runs driver.py for the adapter: a JSON request a line, and an answer a line. The argument lists edits to Lark."""
import gc
import importlib.machinery
import json
import resource
import signal
import sys

EDITS = json.loads(sys.argv[1])


def edited_code(loader, name, original=importlib.machinery.SourceFileLoader.get_code):
    text = before = loader.get_source(name) if EDITS and name.startswith("lark.") else ""
    for old, new in EDITS:
        text = text.replace(old, new.replace("$&", old), 1)
    return original(loader, name) if text == before else compile(text, loader.get_filename(name), "exec")


class OutOfTime(BaseException):
    pass


def expire(*_):
    raise OutOfTime


def attempt(request, work, argument):
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, request.get("seconds", 0))
            return work(argument)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except driver.Refused as refusal:
        return json.dumps({"ok": False, "reason": str(refusal)})
    except (Exception, OutOfTime) as error:
        return json.dumps({"crash": "%s: %s" % (type(error).__name__, error)})


def build(source):
    global parser
    parser = driver.build(source)
    return '{"ok":true}'


def parse(terminals):
    tree = parser(terminals)
    if len(terminals) > 200:
        gc.collect()  # Earley leaves a quadratic heap of cycles behind.
    return '{"accepted":false}' if tree is None else '{"accepted":true,"trees":[%s]}' % tree


importlib.machinery.SourceFileLoader.get_code = edited_code
import driver  # noqa: E402

# A runaway parser must not take the machine's memory with it.
resource.setrlimit(resource.RLIMIT_DATA, (2**31, resource.getrlimit(resource.RLIMIT_DATA)[1]))
signal.signal(signal.SIGALRM, expire)
gc.set_threshold(50_000)
for line in sys.stdin:
    request = json.loads(line)
    if "source" in request:
        print(attempt(request, build, request["source"]), flush=True)
    else:
        print("[%s]" % ",".join(attempt(request, parse, each) for each in request["inputs"]), flush=True)
