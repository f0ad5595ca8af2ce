"""A parser for the dialect `math`, written apart from fixity, that can be told to misbehave.

Usage: toy.py SHAPE [QUIRK...] [FILE]. SHAPE is how it replies, and each QUIRK is a bug or a habit.
"""

import hashlib
import json
import math
import os
import re
import signal
import sys
import time

SHAPE, *QUIRKS = sys.argv[1:]
POWERS = {"+": 10, "-": 10, "*": 20, "/": 20, "^": 40, "!": 50}


class Parser:
    def __init__(self, text):
        self.text = text
        self.tokens = [(m[0], m.start()) for m in re.finditer(r"\w+|\S", text)] + [("", len(text))]
        self.depth = 0

    def whole(self):
        tree = self.expression(0)
        if self.tokens[0][0]:
            raise SyntaxError("junk")
        return tree

    def node(self, kind, start, *children):
        return {"kind": kind, "start": start, "end": self.end, "children": list(children)}

    def take(self):
        token, start = self.tokens.pop(0)
        self.end = start + len(token)
        return token, start

    def operand(self):
        token, start = self.take()
        if token == "(":
            self.depth += 1
            inner = self.expression(0)
            self.depth -= 1
            if self.take()[0] != ")":
                raise SyntaxError("expected )")
            if "forgetful" in QUIRKS and inner["kind"].startswith("sign"):
                inner = inner["children"][0]
            return self.node("group", start, inner)
        if token == "+" and "odd-plus" in QUIRKS and self.tokens[0][0].isalnum():
            return self.node("parameter-" + self.take()[0], start)
        if token in ("+", "-"):
            greedy = "third-sign" in QUIRKS and [t for t, _ in self.tokens[:2]] == [token, token]
            power = 45 if "tight-sign" in QUIRKS else 30
            return self.node("sign" + token, start, self.expression(5 if greedy else power))
        if not token.isalnum():
            raise SyntaxError("expected an operand")
        return self.node(token, start)

    def power(self, token):
        return (
            10
            if token == "/" and "nested-slash" in QUIRKS and self.depth >= 3
            else POWERS.get(token, 0)
        )

    def expression(self, least):
        left = self.operand()
        run = 0
        while self.power(self.tokens[0][0]) > least:
            token, _ = self.take()
            if token == "!":
                left = self.node("!", left["start"], left)
                continue
            run = run + 1 if token == "-" else 0
            right = token == "^" and "left-power" not in QUIRKS
            right |= token in "*/" and "right-product" in QUIRKS
            right |= run == 5 and "long-run" in QUIRKS
            left = self.node(token, left["start"], left, self.expression(self.power(token) - right))
        return left


def flagged(node):
    if node["kind"] == "group":
        return flagged(node["children"][0]) | {
            "extra": {"parenthesized": True, "at": node["start"]}
        }
    kids = [flagged(child) for child in node["children"]]
    if "marked" in QUIRKS and node["kind"] == "^" and node["children"][1]["kind"] == "sign-":
        kids[1] = kids[1] | {"kind": "raised", "children": [kids[1]]}
    return node | {"children": kids}


def numbered(node):
    """Operators are numbers, and a name too is in a list of children."""
    kinds = ["group", "sign+", "sign-", *POWERS]
    if node["kind"] not in kinds:
        return {"kind": 99, "children": [node["kind"]]}
    return {"kind": kinds.index(node["kind"]), "children": [*map(numbered, node["children"])]}


def sexpr(node):
    return (
        f"({node['kind']}@1:{node['start']} {node['end']} {' '.join(map(sexpr, node['children']))})"
    )


def tokens(node):
    """Parentheses are bare tokens among the children of their parent."""
    if node["kind"] == "group":
        return ["(", *tokens(node["children"][0]), ")"]
    return [[node["kind"], *(item for child in node["children"] for item in tokens(child))]]


def flat(node):
    """A run of + and -, or of * and /, is one node."""
    kids = node["children"]
    if "flat-sign" in QUIRKS and node["kind"].startswith("sign") and kids[0]["kind"] == "^":
        return [node["kind"], *flat(kids[0])]
    if len(kids) != 2:
        return [node["kind"], *map(flat, kids)]
    left = flat(kids[0])
    joins = len(kids[0]["children"]) == 2 and POWERS[kids[0]["kind"]] == POWERS[node["kind"]]
    if "all-flat" in QUIRKS:
        sides = [flat(kid)[1:] if len(kid["children"]) == 2 else [flat(kid)] for kid in kids]
        return ["run", *sides[0], node["kind"], *sides[1]]
    return [*(left if joins else ["run", left]), node["kind"], flat(kids[1])]


def sliced(node, text):
    children = [sliced(child, text) for child in node["children"]]
    return {
        "is": node["kind"],
        "raw": text[node["start"] : node["end"]],
        "id": id(node),
        "of": children,
    }


def source(node, outermost=True):
    kind, kids = node["kind"], node["children"]
    if kind == "group" or not kids:
        return source(kids[0], outermost) if kids else kind
    parts = [source(kid, False) for kid in kids]
    if kind == "^" and "drop-parentheses" in QUIRKS and "^" in parts[0]:
        parts[0] = source(kids[0])
    text = kind[4:] + parts[0] if kind.startswith("sign") else parts[0] + kind + "".join(parts[1:])
    return text if outermost else f"({text})"


def value(node):
    kind, kids = node["kind"], [value(child) for child in node["children"]]
    if not kids:
        return float(kind)
    if kind == "!":
        return math.gamma(kids[0] + 1)
    if len(kids) == 1:
        return -kids[0] if kind == "sign-" else kids[0]
    a, b = kids
    return (
        math.pow(a, b)
        if kind == "^"
        else {"+": a + b, "-": a - b, "*": a * b, "/": kind == "/" and a / b}[kind]
    )


def reply(text):
    if "^ -" in text and "crash" in QUIRKS:
        print("about to crash </script>", file=sys.stderr, flush=True)
        os.kill(os.getpid(), signal.SIGSEGV)
    if "^ -" in text and "hang" in QUIRKS:
        time.sleep(1000)
    if "^ -" in text and "chatty" in QUIRKS:
        print("warning")
    if "^ -" in text and "hostile" in QUIRKS:
        return "error </script><script>document.title='owned'</script><img src=x>"
    if text == "(a / b) * c" and "once" in QUIRKS:
        QUIRKS.remove("once")
        return "error"
    tree = Parser(text).whole()
    mark = "!" if "marked" in QUIRKS and "^ -" in text else ""
    return {
        "wrapper": lambda: json.dumps(tree, indent=1 if "pretty" in QUIRKS else None),
        "flag": lambda: json.dumps(flagged(tree)),
        "numbered": lambda: json.dumps(numbered(tree)),
        "sexpr": lambda: sexpr(tree),
        "tokens": lambda: json.dumps(tokens(tree)),
        "flat": lambda: json.dumps(flat(tree)),
        "slices": lambda: json.dumps(sliced(tree, text)),
        "digest": lambda: "x" + hashlib.sha1((source(tree) + mark).encode()).hexdigest(),
        "blind": lambda: json.dumps(re.findall(r"[^ ()]", text)),
        "source": lambda: source(tree) + ";",
        "value": lambda: str(value(tree) + 0.0),
    }[SHAPE]()


if QUIRKS and os.path.isfile(QUIRKS[-1]):
    with open(QUIRKS[-1]) as file:
        print(reply(file.read()))
    sys.exit()
if "banner" in QUIRKS:
    print("toy 1.0\nready")
for line in sys.stdin.readlines() if "unflushed" in QUIRKS else sys.stdin:
    try:
        answer = reply(
            line.removeprefix("calc ").strip()
            if "wrapped" not in QUIRKS or line.startswith("calc ")
            else ""
        )
    except (SyntaxError, ArithmeticError, ValueError) as error:
        answer = f"error: {error}"
    if "^ -" not in line or "mute" not in QUIRKS:
        print(answer, end="\r\n" if "crlf" in QUIRKS else "\n", flush=True)
