"""A small language that no built-in dialect has, in several implementations. Each takes habits."""

import re

LEVELS = [["unless"], ["whence"], ["+", "-"], ["*", "/"], ["^"]]


def parse(text, habits="", operand=r"[a-z]\w*|\d+"):
    levels = [list(level) for level in LEVELS]
    if "swapped" in habits:
        levels[:2] = levels[1::-1]
    if "no-whence" in habits:
        levels[1] = []
    tokens = [*re.findall(r"[$.]?\w+|\S", text), None]

    def take(*wanted):
        return tokens.pop(0) if tokens[0] in wanted else None

    def primary():
        if take("("):
            node = expression(0)
            if not take(")"):
                raise ValueError("expected )")
        else:
            node = tokens.pop(0)
            if not re.fullmatch(operand, node or "") or node in ("unless", "whence", "offset"):
                raise ValueError(f"unexpected {node}")
        while take("offset"):
            if not take("5m"):
                raise ValueError("expected a duration")
            node = ["offset", node]
        return node

    def expression(level):
        if level == len(levels):
            return primary()
        left = expression(level + 1)
        while op := take(*levels[level]):
            right = expression(level if op == "^" and "left-power" not in habits else level + 1)
            is_peer = isinstance(right, list) and right[0] in levels[level] and op != "^"
            if is_peer and "sorts" in habits:
                left = join(left, op, right, levels[level])
            else:
                left = [op, left, right]
        return left

    tree = expression(0)
    if tokens[0] is not None and "stops-early" not in habits:
        raise ValueError(f"unexpected {tokens[0]}")
    return tree


def join(left, op, right, peers):
    """As if `right` had no parentheses."""
    if isinstance(right, list) and right[0] in peers:
        return [right[0], join(left, op, right[1], peers), right[2]]
    return [op, left, right]


def show(tree, outer=False):
    """With all parentheses but the outermost."""
    if isinstance(tree, str):
        return tree
    parts = [show(part, True) for part in tree[1:]]
    text = f"{parts[0]} offset 5m" if tree[0] == "offset" else f" {tree[0]} ".join(parts)
    return f"({text})" if outer else text


def value(tree, habits=""):
    if isinstance(tree, str):
        return int(tree)
    a, b = (value(part, habits) for part in tree[1:])
    match tree[0]:
        case "/":
            return a // b if "floors" in habits else a / b
        case "^":
            return float(a) ** b
        case "unless":
            return 0 if b else a
        case "whence":
            return a * 3 + b * b
    return {"+": a + b, "-": a - b, "*": a * b}[tree[0]]
