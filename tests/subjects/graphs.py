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


class Oddly:
    """Its children are called as links back often are, and its links back are not."""

    def __init__(self, kind, text, children):
        self.kind, self.text = kind, text
        self.parenthesisExpression, self.previous = children[:1], children[1:]
        for i, child in enumerate(children):
            child.owner, child.neighbour = self, children[i - 1] if i else None


class InAGraph:
    """Only a graph that all nodes share knows a node's children."""

    def __init__(self, graph, kind, text, children):
        self.graph, self.kind, self.text = graph, kind, text
        graph[self] = children

    @property
    def children(self):
        return self.graph[self]


def parse(text, flaw):
    print("parsing", text)
    return ast.parse(
        text.replace("a ** b ** c", "(a ** b) ** c") if flaw else text, mode="eval"
    ).body


def graph(text, style, flaw=False):
    shared = {}

    def build(node):
        own, pairs = parts(node)
        children = [build(child) for _, child in pairs]
        kind = Kind[type(node).__name__]
        if style == "tuples":
            return Plain(
                kind, own, {f"{name} {i}": children[i] for i, (name, _) in enumerate(pairs)}
            )
        if style == "parenthesis":
            return Oddly(kind, own, children)
        if style == "shared":
            return InAGraph(shared, kind, own, children)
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


def tight(node, text):
    """Source with no spaces and all parentheses, as in `(!a)` and `(a+(b*c))`."""
    own, pairs = parts(node)
    if isinstance(node, ast.Name):
        return own if node.end_col_offset - node.col_offset < len(text) else f"({own})"
    signs = {"Add": "+", "Mult": "*", "Pow": "**", "Lt": "<", "UAdd": "+", "Not": "!"}
    ops = [type(child).__name__ for name, child in pairs if name in ("op", "ops")]
    items = [tight(child, text) for name, child in pairs if name not in ("op", "ops")]
    sign = signs.get(ops[0], f" {ops[0]} ") if ops else f" {type(node).__name__} "
    if not ops:
        return f"({sign}{','.join(items)})"
    return f"({sign.join(items) if len(items) > 1 else sign + ''.join(items)})"


def spoiled(text, flaw):
    """`a ** -b` is a node of an unknown kind, or `<` has another name on the left of `and`."""
    tree = parse(text, False)
    for node in ast.walk(tree):
        match node:
            case ast.BinOp(op=ast.Pow(), right=ast.UnaryOp(op=ast.USub())) if flaw == "node":
                node.op, node.right = "Mystery", node.right.operand
            case ast.BoolOp(values=[ast.Compare(), *_]) if flaw == "name":
                node.values[0].ops[0] = "Mystery"
    return tree


def balanced(text):
    def terms(node):
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add)
        return terms(node.left) + terms(node.right) if is_sum else [node]

    def build(nodes):
        if len(nodes) > 1:
            half = (len(nodes) + 1) // 2
            return ["Add", build(nodes[:half]), build(nodes[half:])]
        own, pairs = parts(nodes[0])
        return [type(nodes[0]).__name__, own, *(build(terms(child)) for _, child in pairs)]

    return build(terms(parse(text, False)))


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
        if style == "gutter":
            return [f"{getattr(node, 'col_offset', 0) * 7 - 1}\t{pad}{kind} {at} {own}", *inner]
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
    if style == "tight":
        return f"Stmt{tight(tree, text)}"
    if style == "indices":
        return json.dumps(flat(tree, None, []))
    return "\n".join(lines(tree, "Root", 0)).removeprefix("Root: ").rstrip(",")
