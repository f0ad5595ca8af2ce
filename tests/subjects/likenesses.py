"""Sound or nearly sound parsers on top of fixity's own, each with a habit of some public package.

Usage: likenesses.py FIXITY DIALECT HABIT
"""

import json
import re
import subprocess
import sys

FIXITY, DIALECT, HABIT = sys.argv[1:]
COMMAND = [FIXITY, "parse", "-d", DIALECT, "--parser", "pratt", "--format", "json", "--lines", "-"]
PARSER = subprocess.Popen(COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def parse(text):
    print(text, file=PARSER.stdin, flush=True)
    return PARSER.stdout.readline().strip()


def change(node, text):
    if HABIT == "nameless" and "chain" in node:
        node = {"operator": node["chain"][0], "operands": node["operands"]}
    if "operator" not in node:
        return {"sends": ["send", None, *node.values()], "nameless": "Name"}.get(HABIT, node)
    operator, children = node["operator"], [change(child, text) for child in node["operands"]]
    if HABIT == "flat" and operator in ("_ AND _", "_ OR _"):
        children = [
            part
            for child in children
            for part in (child["operands"] if child.get("operator") == operator else [child])
        ]
    if HABIT == "own-parentheses" and text == "a + b * c" and operator == "_ + _":
        children[1] = {"kind": "Paren", "this": children[1]}
    if HABIT == "arrows":
        operator = operator.replace("( name )", "name")
    if HABIT == "sends":
        return as_sends(operator, children)
    if HABIT == "types" and operator in ("T :: name", "_ :: name"):
        scope = children[0] if operator == "_ :: name" else {"name": "T"}
        return {"scope": {"type": scope} if "name" in scope else scope, "method": children[-1]}
    if HABIT == "casts" and operator in ("_ :: T", "CAST ( _ AS T )"):
        has_comments = operator.startswith("CAST") and not re.search(r"T \) \[", text)
        return {"kind": "Cast", "this": children[0]} | ({"comments": []} if has_comments else {})
    return {"operator": operator, "operands": children}


def as_sends(operator, children):
    """A name is a call with no receiver, a member is set by `b=`, and `!` makes a flip-flop."""
    if operator == "_ . name":
        return ["send", children[0], children[1][2]]
    if operator == "_ = _" and children[0][0] == "send" and children[0][1]:
        return ["send", children[0][1], children[0][2] + "=", children[1]]
    if operator == "! _" and children[0][0] == "_ .. _":
        return [operator, ["flipflop", *children[0][1:]]]
    return [operator, *children]


for line in sys.stdin:
    text = line.strip()
    if HABIT == "php":
        text = text.removeprefix("<?php") if text.startswith("<?php") else "$text"
        text = re.sub(r"^.*?return (.*); }$", r"\1", text)
    if HABIT == "long-signs" and re.search(r"(^|[-+*] )- - [a-z] [*/^]", text):
        text = ")"
    reply = parse(text)
    if not reply.startswith("error"):
        tree = change(json.loads(reply), text)
        if HABIT in ("own-parentheses", "arrows"):
            for _ in range(
                len(re.match(r"\(*", text)[0]) * bool(re.fullmatch(r"\(+[^()]*\)+", text))
            ):
                tree = {"kind": "Paren", "written": True, "this": tree}
        if HABIT == "nameless":
            outside = text
            while re.search(r"\([^()]*\)", outside):
                outside = re.sub(r"\([^()]*\)", "", outside)
            is_tuple = "," in outside and tree["operator"] == "_ , _"
            tree = ["Statement", *(tree["operands"] if is_tuple else [tree])]
        reply = json.dumps(tree)
    print(reply, flush=True)
