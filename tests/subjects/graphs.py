"""Python's parser, with its trees rebuilt as the object graphs and the texts that packages give."""

import ast
import dataclasses
import enum
import json
from collections import namedtuple
from xml.sax.saxutils import quoteattr

Kind = enum.Enum("Kind", [name for name in dir(ast) if name[0] != "_"])
TABLE = {f"rule{i}": [i, {"next": i + 1}] for i in range(5000)}


def parts(node):
    """Its own text, and its children with their fields."""
    own = [str(value) for _, value in ast.iter_fields(node) if isinstance(value, str | int)]
    children = [
        (name, child)
        for name, value in ast.iter_fields(node)
        for child in (value if isinstance(value, list) else [value])
        if isinstance(child, ast.AST) and name != "ctx"
    ]
    return " ".join(own), children


class Slotted:
    __slots__ = ("children", "kind", "owner", "table", "text")

    def __getattr__(self, name):
        return Slotted()


@dataclasses.dataclass
class Linked:
    kind: Kind
    text: str
    children: tuple
    parent: object = None
    next: object = None
    before: object = None


Plain = namedtuple("Plain", "kind text children")


def parse(text, flaw):
    print("parsing", text)
    return ast.parse(
        text.replace("a ** b ** c", "(a ** b) ** c") if flaw else text, mode="eval"
    ).body


def graph(text, style, flaw=False):
    def build(node):
        own, pairs = parts(node)
        children = [build(child) for _, child in pairs]
        kind = Kind[type(node).__name__]
        if style == "tuples":
            return Plain(
                kind, own, {f"{name} {i}": children[i] for i, (name, _) in enumerate(pairs)}
            )
        if style == "slots":
            made = Slotted()
            made.kind, made.text, made.children, made.table = kind, own, children, TABLE
            for child in children:
                child.owner = made
            return made
        made = Linked(kind, own, tuple(children))
        for i, child in enumerate(children):
            child.parent = made
            if i > 0:
                child.before, children[i - 1].next = children[i - 1], child
        return made

    return build(parse(text, flaw))


def printed(text, style, flaw=False):
    def lines(node, field, depth):
        own, pairs = parts(node)
        kind, pad = type(node).__name__, "  " * depth
        at = f"{getattr(node, 'lineno', 0)}:{getattr(node, 'col_offset', 0)}"
        inner = [line for name, child in pairs for line in lines(child, name, depth + 1)]
        if style == "xml":
            return [f"{pad}<{kind} at='{at}' text={quoteattr(own)}>", *inner, f"{pad}</{kind}>"]
        if style == "yaml":
            return [
                f"{pad * 2}- kind: {kind}",
                f"{pad * 2}  text: '{own}'",
                f"{pad * 2}  parts:",
                *inner,
            ]
        if style == "go":
            dots = ".  " * depth
            return [
                f"{dots}{field}: *ast.{kind} {{",
                f"{dots}.  Pos: {at}",
                f'{dots}.  Name: "{own}"',
                *inner,
                dots + "}",
            ]
        if style == "rust":
            return [
                f"{pad}{kind} {{",
                f"{pad}  span: {at},",
                f'{pad}  text: "{own}",',
                *inner,
                pad + "},",
            ]
        return [f"{'│ ' * (depth - 1)}{'├─' * (depth > 0)}{kind} {own} <{at}>", *inner]

    def flat(node, parent, records):
        own, pairs = parts(node)
        index = len(records)
        records.append(
            {"class": type(node).__name__, "text": own} | ({"up": parent} if index else {})
        )
        for _, child in pairs:
            flat(child, index, records)
        return records

    tree = parse(text, flaw)
    if style == "indices":
        return json.dumps(flat(tree, None, []))
    return "\n".join(lines(tree, "Root", 0)).removeprefix("Root: ").rstrip(",")
