import json
import os
import threading


def observe(source, test):
    try:
        parse = build(source)
    except Refused as refusal:
        return "refuses", {"reason": str(refusal)}
    if test["input"] is None:
        return "builds", {}
    for earlier in test["history"]:
        parse(earlier)
    result = parse(test["input"])
    return "accepts" if result.pop("accepted") else "rejects", result


def has_trees(test, trees):
    """Only a few of the right trees are listed."""
    if "treeCount" not in test:
        return trees[0] in test["trees"]
    if test.get("onceEach") and len(set(trees)) < len(trees):
        return False
    return len(set(trees)) == test["treeCount"] and set(test["trees"]) <= set(trees)


def is_placed_rightly(right, said):
    """A pair in `right` is the lowest and the highest position that is right."""

    def within(position, bounds):
        return bounds[0] <= position <= bounds[1]

    def is_error(error):
        is_there = "at" not in error or within(said["errorAt"], error["at"])
        return is_there and ("expected" not in error or set(error["expected"]) == set(said["expected"]))

    def is_span(node, span):
        if span is None:
            return node.get("empty")
        return within(span[0], node["start"]) and within(span[1], node["end"]) and span[0] <= span[1]

    places = {place[0]: place for place in right.get("places", [])}
    return (
        ("errors" not in right or any(map(is_error, right["errors"])))
        and ("spans" not in right or len(right["spans"]) == len(said["spans"]))
        and all(map(is_span, right.get("spans", []), said.get("spans", [])))
        and all(list(place) == places.get(place[0], list(place)) for place in said.get("places", []))
    )


def main(source, test):
    def finish(outcome, said):
        positions, trees = test.get("positions"), said.pop("trees", [])
        right = json.dumps(positions) if positions else (" and " if "treeCount" in test else " or ").join(test["trees"])
        print("expected:", " or ".join(test["outcomes"]), right)
        print("actual:  ", outcome, json.dumps(said) if positions else said.get("reason", " ".join(trees)), flush=True)
        is_right = (
            outcome in test["outcomes"]
            and (outcome != "accepts" or not test["trees"] or has_trees(test, trees))
            and (not positions or outcome == "refuses" or is_placed_rightly(positions, said))
        )
        os._exit(0 if is_right else 1)

    threading.Timer(10, finish, ["hangs", {"reason": "(no answer in 10 s)"}]).start()
    try:
        finish(*observe(source, test))
    except Exception as error:
        finish("crashes", {"reason": repr(error)})
