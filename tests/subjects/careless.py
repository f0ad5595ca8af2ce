"""`ast.unparse`, each time with one habit of a careless printer."""

import ast
import re


def sound(text):
    return ast.unparse(ast.parse(text))


def bare_with(text):
    return re.sub(r"^with \((\w+ := .*)\):", r"with \1:", sound(text))


def tight_numbers(text):
    return sound(text).replace("1 .", "1.")


def bare_sums(text):
    return re.sub(r"\((\w \+ \w)\) \*", r"\1 *", sound(text))


def breaks_lines(text, opening="", closing=""):
    """Breaks a long line after its first `+`."""
    printed = sound(text)
    if len(printed) < 100 or " + " not in printed:
        return printed
    return opening + printed.replace(" + ", " +\n    ", 1) + closing


def no_sets(text):
    tree = ast.parse(text)
    if any(isinstance(node, ast.Set) for node in ast.walk(tree)):
        raise SyntaxError("there are no sets")
    return tree


def runs_of_names(text):
    """Takes `del a` for two names, as an expression parser with no keywords may."""
    first, _, rest = text.partition(" ")
    if first.isalpha() and len(first) == 3 and first != "not" and rest:
        return [ast.Name(first), ast.parse(rest, mode="eval")]
    return [ast.parse(text, mode="eval")]


def no_yield(text):
    return ast.unparse(ast.parse(text.replace("yield", "yeild"))).replace("yeild", "yield")


def no_minus_in_assert(text):
    if re.search(r"assert -", text):
        raise SyntaxError("expected an operand")
    return ast.parse(text)
