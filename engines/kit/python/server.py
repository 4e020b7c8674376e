"""Serves a tool to runner.ts. The arguments are the glue's file, and the edits to make in the tool."""
import gc
import importlib.machinery
import importlib.util
import json
import resource
import sys

EDITS = json.loads(sys.argv[2])


def edited_code(loader, name, original=importlib.machinery.SourceFileLoader.get_code):
    edits = [edit for edit in EDITS if edit["file"] == name.replace(".", "/") + ".py"]
    if not edits:
        return original(loader, name)
    text = loader.get_source(name)
    for edit in edits:
        text = text.replace(edit["before"], edit["after"].replace("$&", edit["before"]), 1)
    return compile(text, loader.get_filename(name), "exec")


def build(source, positions):
    global parser
    parser = (glue.build if positions else getattr(glue, "build_without_positions", glue.build))(source)
    return '{"ok":true}'


def parse(given):
    result = parser(given)
    trees = result.pop("trees", None)
    return json.dumps(result) if trees is None else '%s,"trees":[%s]}' % (json.dumps(result)[:-1], ",".join(trees))


importlib.machinery.SourceFileLoader.get_code = edited_code
spec = importlib.util.spec_from_file_location("glue", sys.argv[1])
glue = importlib.util.module_from_spec(spec)
spec.loader.exec_module(glue)

# A runaway parser must not take the machine's memory with it.
resource.setrlimit(resource.RLIMIT_DATA, (2**31, resource.getrlimit(resource.RLIMIT_DATA)[1]))
gc.set_threshold(50_000)
gc.freeze()
for line in sys.stdin.buffer:
    request = json.loads(line)
    try:
        answer = build(request["source"], request.get("positions", True)) if "source" in request else parse(request["input"])
    except glue.Refused as refusal:
        answer = json.dumps({"ok": False, "reason": str(refusal)})
    except Exception as error:
        answer = json.dumps({"crash": {"name": type(error).__name__, "message": str(error)}})
    sys.stdout.buffer.write(answer.encode() + b"\n")
    sys.stdout.buffer.flush()
