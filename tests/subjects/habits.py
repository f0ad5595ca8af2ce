"""Subjects for the dialect `python` that are built on Python's own parser, each with one habit of
some public package. Usage: habits.py KIND HABIT, where KIND is tree, source or value."""

import ast
import contextlib
import json
import sys
import warnings

warnings.simplefilter("ignore")
KIND, HABIT = sys.argv[1:]
KINDS = {name: number for number, name in enumerate(dir(ast))}
VARIABLES = {"x": 2, "y": 5}


def is_a(node, kind, op):
    return isinstance(node, kind) and isinstance(node.op, op)


def balanced(node, values):
    half = (len(values) + 1) // 2
    if len(values) == 1:
        return values[0]
    return ast.BoolOp(node.op, [balanced(node, values[:half]), balanced(node, values[half:])])


class Habit(ast.NodeTransformer):
    def visit(self, node):
        return self.change(self.generic_visit(node))

    def change(self, node):
        match HABIT:
            case "balanced" if isinstance(node, ast.BoolOp):
                return balanced(node, node.values)
            case "spelled-out" if isinstance(node, ast.Compare) and len(node.ops) > 1:
                sides = zip(
                    [node.left, *node.comparators], node.ops, node.comparators, strict=False
                )
                return ast.BoolOp(ast.And(), [ast.Compare(a, [op], [b]) for a, op, b in sides])
            case "wrong-link" if isinstance(node, ast.Compare) and len(node.ops) > 1:
                node.ops = [ast.Lt() if isinstance(op, ast.LtE) else op for op in node.ops]
            case "regrouped" if is_a(node, ast.BinOp, ast.Mult) and is_a(
                node.left, ast.BinOp, ast.Add
            ):
                product = ast.BinOp(node.left.right, node.op, node.right)
                return ast.BinOp(node.left.left, ast.Add(), product)
            case "hollow" if is_a(node, ast.UnaryOp, ast.Invert) and is_a(
                node.operand, ast.BinOp, ast.Add
            ):
                node.operand.right = ast.Constant(None)
            case "unsigned" if is_a(node, ast.BinOp, ast.Sub) and is_a(
                node.right, ast.BinOp, ast.Add
            ):
                return ast.BinOp(
                    ast.BinOp(node.left, ast.Sub(), node.right.left), ast.Add(), node.right.right
                )
            case "greedy-slice" if isinstance(node, ast.Attribute) and isinstance(
                node.value, ast.Subscript
            ):
                if (
                    node.col_offset == node.value.col_offset
                    and ast.unparse(node.value.slice) == ":"
                ):
                    node.value.slice = ast.Attribute(node.value.slice, node.attr, ast.Load())
                    return node.value
            case "folded" if is_a(node, ast.UnaryOp, ast.Not) and is_a(
                node.operand, ast.UnaryOp, ast.Not
            ):
                return node.operand.operand
            case "empty-lambda" if isinstance(node, ast.Lambda) and node.args.args:
                node.body = ast.Constant(0)
            case "parameters" if isinstance(node, ast.arg):
                node.arg = "p"
            case "renamed" if isinstance(node, ast.Name):
                node.id = "v_" + node.id[::-1].upper() + "0"
            case "negated" | "negated-badly" if (
                isinstance(node, ast.Compare) and len(node.ops) == 1
            ):
                if isinstance(node.ops[0], ast.NotIn):
                    inner = ast.Compare(node.left, [ast.In()], node.comparators)
                    negation = ast.UnaryOp(ast.Not(), inner)
                    return negation if HABIT == "negated" else ast.Name(ast.unparse(negation))
        return node


def plain(node, flags=8):
    if isinstance(node, list):
        return [plain(item, flags) for item in node]
    if not isinstance(node, ast.AST):
        return node
    kind = type(node).__name__
    inside = 0 if kind == "Lambda" else flags
    fields = {name: plain(value, inside) for name, value in ast.iter_fields(node)}
    if HABIT == "numbered":
        return {"kind": KINDS[kind], "flags": flags, "at": getattr(node, "col_offset", 0)} | fields
    return {"type": kind} | fields


def parse_softly(text):
    """Where a keyword cannot stand, it is a name."""
    for word in ("", "not", "await"):
        with contextlib.suppress(SyntaxError):
            tree = ast.parse(text.replace(word, word.upper()), mode="eval")
            for name in ast.walk(tree):
                if isinstance(name, ast.Name) and name.id == word.upper():
                    name.id = word
            return tree
    raise SyntaxError("invalid")


def tree(text):
    parsed = parse_softly(text) if HABIT == "soft-keywords" else ast.parse(text, mode="eval")
    reply = plain(Habit().visit(parsed).body)
    return json.dumps(reply | {"comments": [], "errors": []} if HABIT == "root-fields" else reply)


def source(text):
    printed = ast.unparse(Habit().visit(ast.parse(text, mode="eval")))
    if HABIT == "synonym":
        return printed.replace("@", "*").replace(
            "(a * b) ** c", "a * b ** c" if "@" in text else "(a * b) ** c"
        )
    return printed


def value(text):
    if (
        HABIT == "sign-inside"
    ):  # A negative constant is pasted into generated code with no parentheses.
        text = (
            text.replace("(- 3) ** x", "- 3 ** x")
            .replace("(- 2) ** x", "- 2 ** x")
            .replace("(- 2) ** y", "- 2 ** y")
        )
    code = ast.fix_missing_locations(Habit().visit(ast.parse(text, mode="eval")))
    if HABIT == "typed":
        for node in ast.walk(code):
            parts = node.values if isinstance(node, ast.BoolOp) else []
            parts = [node.operand] if is_a(node, ast.UnaryOp, ast.Not) else parts
            if any(not isinstance(eval(ast.unparse(part), {}), bool) for part in parts):
                raise TypeError("not a truth value")
    if HABIT == "silent" and "~" in text:
        return ""
    result = eval(
        compile(code, "input", "eval"), VARIABLES if HABIT == "stateful" else dict(VARIABLES)
    )
    if HABIT == "rounding" and isinstance(result, float) and "(" in text:
        result *= 1 + 2e-16
    return (
        f"{result:g}"
        if HABIT == "hidden-types" and isinstance(result, float | bool)
        else repr(result)
    )


for line in sys.stdin:
    try:
        print({"tree": tree, "source": source, "value": value}[KIND](line.rstrip("\n")), flush=True)
    except (
        SyntaxError,
        ArithmeticError,
        TypeError,
        ValueError,
        NameError,
        AttributeError,
    ) as error:
        print("error", error, "\n  ^\n" if HABIT == "long-errors" else "", flush=True)
