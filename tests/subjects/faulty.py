"""A parser and a printer for the dialect `math`, with the faults that the variable FAULTS names."""

import os
import re
import signal
import time

FAULTS = os.environ.get("FAULTS", "").split()
OPEN, CLOSE = "{}" if "braces" in FAULTS else "()"
POWERS = {"+": 10, "-": 10, "*": 20, "/": 20, "^": 40, "!": 50}
POWERS |= {"*": 5} if "loose-star" in FAULTS else {}
POWERS |= {"/": 5} if "loose-slash" in FAULTS else {}
asked = []


def operand(tokens):
    token = tokens.pop(0)
    if token == OPEN:
        inner = expression(tokens, 0)
        if tokens.pop(0) != CLOSE:
            raise SyntaxError("expected the end of a group")
        return inner
    if token in ("+", "-"):
        return ["sign" + token, expression(tokens, 30)]
    if not token.isalnum():
        raise SyntaxError("expected an operand")
    return token


def groups_right(token):
    if token == "^":
        is_tired = "tires" in FAULTS and len(asked) > 1500
        return "left-power" not in FAULTS and not is_tired
    return f"right{POWERS[token]}" in FAULTS


def expression(tokens, least):
    left = operand(tokens)
    while POWERS.get(tokens[0], 0) > least:
        token = tokens.pop(0)
        if token == "!":
            left = ["!", left]
        else:
            left = [token, left, expression(tokens, POWERS[token] - groups_right(token))]
    return left


def has_fault(name, pattern, text):
    return name in FAULTS and re.search(pattern, text)


def look_up(node):
    return node.operands


def parse(text):
    asked.append(text)
    tokens = re.findall(r"\w+|\S", text)
    if has_fault("hang", r"/.*\^|\^.*/", text):
        time.sleep(1000)
    if has_fault("die", r"\^ -", text):
        os.kill(os.getpid(), signal.SIGSEGV)
    if has_fault("attribute", r"\^ -", text):
        look_up(None)
    if (
        has_fault("no-star", r"\*", text)
        or has_fault("no-bang", "!", text)
        or has_fault("no-tower", r"\^ \w+ \^", text)
        or has_fault("three-slashes", "/.*/.*/", text)
        or has_fault("three-stars", r"\*.*\*.*\*", text)
        or ("twenty-tokens" in FAULTS and len(tokens) >= 20)
    ):
        raise SyntaxError("refused")
    if "lose-group" in FAULTS:
        tokens = re.findall(r"\w+|\S", re.sub(r"^[({](\w+ \+ \w+)[)}] \*", r"\1 *", text))
    if has_fault("swap", r"^\w+ \+ \w+ \* \w+$", text):
        return ["*", ["+", tokens[0], tokens[2]], tokens[4]]
    if has_fault("odd-node", r"^\w+ \^ - \w+$", text):
        return ["what", tokens[0], tokens[3]]
    tokens.append("")
    tree = expression(tokens, 0)
    if tokens != [""]:
        raise SyntaxError("junk")
    return tree


def write(tree, bare=False):
    """With parentheses round every operand, but none round a sum to the right of `+` or `-`."""
    if isinstance(tree, str):
        return tree
    head, *operands = tree
    parts = [write(part) for part in operands]
    if head in "+-" and operands[1][0] in "+-":
        parts[1] = write(operands[1], bare=True)
    if len(parts) == 2:
        text = f"{parts[0]} {head} {parts[1]}"
    else:
        text = parts[0] + "!" if head == "!" else head[4:] + parts[0]
    return text if bare else f"({text})"
