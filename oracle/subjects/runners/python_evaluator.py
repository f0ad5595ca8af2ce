"""The default evaluator of Python. oracle/replies/meaning/evaluator.cpp has the protocol.

A result is the value, with each function in it called and each generator run, and then what was done
to the operands: calls, assignments, `await` and `yield`. Quotients are exact, so that no regrouping
differs by rounding.
"""

from __future__ import annotations

import ast
import builtins
import json
import numbers
import operator
import os
import sys
import types
import warnings
import zlib
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

MOST_BITS = 2000
MOST_ITEMS = 1000
MOST_DEPTH = 12
# None of these reaches outside the process. Any other name of the input gets an operand.
PURE = [
    "abs",
    "all",
    "any",
    "bin",
    "bool",
    "callable",
    "chr",
    "dict",
    "divmod",
    "enumerate",
    "filter",
    "float",
    "format",
    "frozenset",
    "hex",
    "int",
    "isinstance",
    "iter",
    "len",
    "list",
    "map",
    "max",
    "min",
    "next",
    "oct",
    "ord",
    "range",
    "repr",
    "reversed",
    "round",
    "set",
    "slice",
    "sorted",
    "str",
    "sum",
    "tuple",
    "type",
    "zip",
    "getattr",
    "hasattr",
    "Ellipsis",
    "NotImplemented",
    "__build_class__",
]
SYMBOLS = {
    **{"add": "+", "sub": "-", "mul": "*", "truediv": "/", "floordiv": "//", "mod": "%"},
    **{"pow": "**", "matmul": "@", "lshift": "<<", "rshift": ">>", "and": "&", "or": "|"},
    **{"xor": "^", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="},
}
LOG: list[tuple[str, tuple[Any, ...]]] = []


class NoResultError(Exception):
    """Working it out would take too long, or Python does not stand by the result."""


def bits(value: Any) -> int:
    is_exact = isinstance(value, numbers.Rational)
    return max(abs(value.numerator), value.denominator).bit_length() if is_exact else 1


def calculate(name: str, left: Any, right: Any) -> Any:
    are_exact = isinstance(left, numbers.Rational) and isinstance(right, numbers.Rational)
    if are_exact and name in ("pow", "lshift") and bits(left) * abs(right) > MOST_BITS:
        raise NoResultError
    sizes = [each for each in (left, right) if isinstance(each, int)]
    if name == "mul" and not are_exact and any(size > MOST_ITEMS for size in sizes):
        raise NoResultError
    if are_exact and (name == "truediv" or (name == "pow" and right < 0)):
        left = Fraction(left)
    result = getattr(operator, f"__{name}__")(left, right)
    if isinstance(result, complex):
        raise NoResultError
    return result


def number_for(text: str) -> int:
    return 2 + zlib.crc32(text.encode()) % 89


class Thing:
    """An operand that takes part in anything. It is known by its number; a symbol, by its name."""

    _name: str
    _number: Any
    _is_symbol: bool

    def __init__(self, name: str, number: Any, is_symbol: bool) -> None:
        vars(self).update(_name=name[:MOST_ITEMS], _number=number, _is_symbol=is_symbol)

    def _derive(self, form: str, *parts: Any) -> Thing:
        name = form.format(*(label(part, shown=True) for part in (self, *parts)))
        return Thing(name, number_for(form.format(*map(label, (self, *parts)))), self._is_symbol)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return self._derive("{}." + name)

    def __call__(self, *values: Any, **named: Any) -> Thing:
        every = (*values, *([named] if named else []))
        form = "{}(" + ", ".join(["{}"] * len(every)) + ")"
        LOG.append((form, (self, *every)))
        return self._derive(form, *every)

    def __getitem__(self, key: Any) -> Thing:
        return self._derive("{}[{}]", key)

    def __setattr__(self, name: str, value: Any) -> None:
        LOG.append(("{}." + name + " = {}", (self, value)))

    def __delattr__(self, name: str) -> None:
        LOG.append(("del {}." + name, (self,)))

    def __setitem__(self, key: Any, value: Any) -> None:
        LOG.append(("{}[{}] = {}", (self, key, value)))

    def __delitem__(self, key: Any) -> None:
        LOG.append(("del {}[{}]", (self, key)))

    def __enter__(self) -> None:
        LOG.append(("with {}", (self,)))

    def __exit__(self, *_: object) -> None:
        pass

    def __iter__(self) -> Iterator[Thing]:
        return iter([self[0], self[1]])

    def __len__(self) -> int:
        return 2

    def keys(self) -> list[str]:
        return [f"of {label(self)}"]

    def __contains__(self, item: Any) -> bool:
        return bool(self[item]._number % 2)

    __instancecheck__ = __contains__

    def __bool__(self) -> bool:
        return bool(self._number)

    def __index__(self) -> int:
        return operator.index(self._number)

    def __hash__(self) -> int:
        return hash(self._number)

    def __repr__(self) -> str:
        return label(self)


def binary(name: str, is_reflected: bool) -> Callable[[Thing, Any], Any]:
    def method(self: Thing, other: Any) -> Any:
        form = (
            f"({{1}} {SYMBOLS[name]} {{0}})" if is_reflected else f"({{0}} {SYMBOLS[name]} {{1}})"
        )
        if self._is_symbol or name == "matmul":
            return self._derive(form, other)
        pair = (self._number, other._number if isinstance(other, Thing) else other)
        result = calculate(name, *(pair[::-1] if is_reflected else pair))
        is_number = isinstance(result, numbers.Real) and not isinstance(result, bool)
        return Thing(label(result), result, False) if is_number else result

    return method


def unary(name: str, form: str) -> Callable[[Thing], Thing]:
    def method(self: Thing) -> Thing:
        if self._is_symbol:
            return self._derive(form)
        result = getattr(operator, name)(self._number)
        return Thing(label(result), result, False)

    return method


for each_name in SYMBOLS:
    setattr(Thing, f"__{each_name}__", binary(each_name, False))
    setattr(Thing, f"__r{each_name}__", binary(each_name, True))
for each_name, each_form in {
    "neg": "(-{})",
    "pos": "(+{})",
    "invert": "(~{})",
    "abs": "abs({})",
}.items():
    setattr(Thing, f"__{each_name}__", unary(each_name, each_form))


def label(value: Any, shown: bool = False, depth: int = 0) -> str:
    """With `depth`, functions are called and iterators are run, so many levels down."""

    def all_of(values: Any) -> str:
        return ", ".join(label(each, shown, max(depth - 1, 0)) for each in values)

    if isinstance(value, Thing):
        return value._name if shown or value._is_symbol else label(value._number)
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        is_whole = isinstance(value, numbers.Rational) and value.denominator == 1
        return str(value) if is_whole else f"{float(value) + 0:.9g}"
    if isinstance(value, dict):
        return "{" + all_of(value.items()) + "}"
    if isinstance(value, (set, frozenset)):
        return "{" + all_of(sorted(value, key=label)) + "}"
    if isinstance(value, slice):
        return f"slice({all_of((value.start, value.stop, value.step))})"
    if isinstance(value, (list, tuple)):
        return f"[{all_of(value)}]" if isinstance(value, list) else f"({all_of(value)},)"
    if isinstance(value, types.FunctionType):
        count = value.__code__.co_argcount - len(value.__defaults__ or ())
        values = [Thing(f"argument{i}", 17 + i, False) for i in range(count)]
        defaults = all_of(value.__defaults__ or ())
        return f"lambda {defaults}: {all_of([value(*values)])}" if depth else "a function"
    if isinstance(value, Iterator):
        items = (item for item, _ in zip(value, range(MOST_DEPTH)))
        return f"an iterator of {all_of(items)}" if depth else "an iterator"
    return repr(value)


def step(word: str, value: Any = None) -> Thing:
    """Stands for `await`, `yield` and `yield from`."""
    LOG.append((word + " {}", (value,)))
    is_symbol = isinstance(value, Thing) and value._is_symbol
    return Thing(f"({word} {label(value, shown=True)})", number_for(word + label(value)), is_symbol)


def guarded(name: str, left: Any, right: Any) -> Any:
    if isinstance(left, Thing) or isinstance(right, Thing):
        return getattr(operator, f"__{name}__")(left, right)
    return calculate(name, left, right)


def inverted(_: str, value: Any) -> Any:
    # `~True` is -2, and deprecated.
    if isinstance(value, bool):
        raise NoResultError
    return ~value


class Runnable(ast.NodeTransformer):
    """Makes all code synchronous, and has the operators that can explode go through a guard."""

    def call(self, function: str, word: str, *operands: ast.expr | None) -> ast.AST:
        given = [self.visit(operand) for operand in operands if operand]
        return ast.Call(ast.Name(function, ast.Load()), [ast.Constant(word), *given], [])

    def visit(self, node: ast.AST) -> Any:
        words = {ast.Await: "await", ast.Yield: "yield", ast.YieldFrom: "yield from"}
        guards = {ast.Pow: "pow", ast.LShift: "lshift", ast.Mult: "mul", ast.Div: "truediv"}
        if isinstance(node, (ast.Await, ast.Yield, ast.YieldFrom)):
            return self.call("__step", words[type(node)], node.value)
        if isinstance(node, ast.BinOp) and type(node.op) in guards:
            return self.call("__guarded", guards[type(node.op)], node.left, node.right)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Invert):
            return self.call("__inverted", "~", node.operand)
        if isinstance(node, ast.AsyncFunctionDef):
            node = ast.FunctionDef(**dict(ast.iter_fields(node)))
        return self.generic_visit(node)


def compiled(text: str) -> types.CodeType | None:
    """A last statement that is an expression gives the value."""
    try:
        try:
            module = ast.parse(text.strip())
        except SyntaxError:
            # Whether the whole needs parentheses depends on where it stands.
            ast.parse(f"[{text}\n]")
            module = ast.parse(f"({text}\n)")
        if module.body and isinstance(last := module.body[-1], ast.Expr):
            module.body[-1] = ast.Assign([ast.Name("__value", ast.Store())], last.value)
        return compile(ast.fix_missing_locations(Runnable().visit(module)), "<output>", "exec")
    except (SyntaxError, ValueError):
        return None


BUILTINS = {
    **{name: getattr(builtins, name) for name in PURE},
    "pow": lambda left, right: guarded("pow", left, right),
    "__import__": lambda name, *_: Thing(name, number_for(name), False),
    "__step": step,
    "__guarded": guarded,
    "__inverted": inverted,
}


def run(code: types.CodeType, names: list[str], choice: list[tuple[str, int]]) -> list[str]:
    before: dict[str, Any] = {}
    for name, (kind, number) in zip(names, choice):
        # `a * (b * c)` differs from `a * b * c` for a string, which no algebra can allow for.
        if kind == "string":
            return ["unknown"]
        if name not in BUILTINS:
            plain = {"number": number, "null": None}
            before[name] = plain[kind] if kind in plain else Thing(name, number, kind == "symbol")
    scope = {**before, "__builtins__": BUILTINS, "__name__": "output"}
    LOG.clear()
    try:
        exec(code, scope)
        changed = [name for name in before if scope.get(name, ...) is not before[name]]
        # Both forms come from one walk, since that calls the functions.
        value = [scope.get("__value"), *(scope.get(name) for name in changed)]
        deeds = [label(each, depth=MOST_DEPTH) for each in value]
        form = "{}" + "".join(f"; {name} = {{}}" for name in changed)
        done = LOG[:MOST_ITEMS]
        key = form.format(*deeds) + "".join(
            f"; {how.format(*map(label, parts))}" for how, parts in done
        )
        if any("lambda" in deed or "iterator" in deed for deed in deeds):
            return ["value", key]
        shown = form.format(*(label(each, shown=True) for each in value))
        logged = [how.format(*(label(part, shown=True) for part in parts)) for how, parts in done]
        return ["value", key, shown + (" after " + "; ".join(logged) if logged else "")]
    # Algebra may move a division by zero: `a ** -b` is `1 / a ** b`.
    except (NoResultError, NameError, ArithmeticError, MemoryError, RecursionError):
        return ["unknown"]
    except Exception as error:
        return ["throws", f"a {type(error).__name__}"]


def main() -> None:
    warnings.simplefilter("ignore", SyntaxWarning)
    replies = os.fdopen(3, "w", encoding="utf-8")
    for line in sys.stdin:
        reply = line.strip()
        if reply.startswith("{"):
            asked = json.loads(reply)
            codes = [compiled(text) for text in asked["texts"]]
            names, choices = asked["names"], asked["choices"]
            reply = json.dumps([code and [run(code, names, c) for c in choices] for code in codes])
        replies.write(reply + "\n\x1e\n")
        replies.flush()


main()
