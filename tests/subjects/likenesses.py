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
    if "operator" not in node:
        return node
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
    return {"operator": operator, "operands": children}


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
        reply = json.dumps(tree)
    print(reply, flush=True)
