"""Small rewriters of Python, and a builder of SQL. Each careless one has one habit of a public tool."""

import ast
import re


def changed(text, change):
    class Changer(ast.NodeTransformer):
        def visit(self, node):
            return change(self.generic_visit(node))

    return ast.unparse(Changer().visit(ast.parse(text)))


def operands_of_mul(node):
    match node:
        case ast.Call(ast.Attribute(left, "__mul__"), [right], []):
            is_argument = isinstance(right, ast.Starred | ast.GeneratorExp)
            return None if is_argument else (left, right)
    return None


def dunder(text, careless=""):
    """`x.__mul__(y)` becomes `x * y`. It may leave out the parentheses of `x`, or of the whole."""

    def change(node):
        if not (operands := operands_of_mul(node)):
            return node
        left, right = operands
        if careless == "declines" and not isinstance(left, ast.Name):
            return node
        if careless == "refuses" and isinstance(left, ast.Lambda):
            raise SyntaxError("Fix introduced a syntax error")
        if careless == "hole" and isinstance(left, ast.IfExp):
            return ast.Name(f"({ast.unparse(left)} * ({ast.unparse(right)}))")
        product = ast.BinOp(left, ast.Mult(), right)
        return ast.Name(ast.unparse(product)) if careless == "slot" else product

    return changed(text, change)


def or_for_if(text):
    """`x if x else y` becomes `x or y`, with no parentheses round a conditional `y`."""

    def change(node):
        if not isinstance(node, ast.IfExp) or ast.dump(node.test) != ast.dump(node.body):
            return node
        if isinstance(node.orelse, ast.IfExp):
            return ast.Name(f"(({ast.unparse(node.body)}) or {ast.unparse(node.orelse)})")
        return ast.BoolOp(ast.Or(), [node.body, node.orelse])

    return changed(text, change)


def unpacked(text):
    """`x + [y]` becomes `[*x, y]`, which is right for lists alone; and `x + []` becomes `[*x]`."""

    def change(node):
        match node:
            case ast.BinOp(left, ast.Add(), ast.List(items)):
                return ast.List([ast.Starred(left), *items])
        return node

    return changed(text, change)


def printer(text, pattern, replacement):
    return re.sub(pattern, replacement, ast.unparse(ast.parse(text)))


class Column:
    """Only `between` may leave its operands bare."""

    careless = False

    def __init__(self, sql):
        self.sql = sql

    def __str__(self):
        return self.sql

    def __add__(self, other):
        return Column(f"({self} + {other})")

    def __and__(self, other):
        return Column(f"({self} AND {other})")

    def __lt__(self, other):
        return Column(f"({self} < {other})")

    def between(self, low, high):
        end = high.sql[1:-1] if self.careless and high.sql.startswith("(") else high
        return Column(f"({self} BETWEEN {low} AND {end})")


class CarelessColumn(Column):
    careless = True
