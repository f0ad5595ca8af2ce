"""A language in which `a ? b` is tighter than `+`, and `a ? b : c` is looser."""

import re


def parse(text):
    tokens = [*re.findall(r"\w+|\S", text), "end of input"]

    def take(token):
        return tokens[0] == token and tokens.pop(0)

    def starts_a_conditional():
        depth = 0
        for token in tokens[1:]:
            depth += (token == "(") - (token == ")")
            if depth < 0 or (depth == 0 and token in "?:"):
                return token == ":"
        return False

    def operand():
        if take("("):
            inside = expression()
            if take(")"):
                return inside
        elif tokens[0].isalnum():
            return tokens.pop(0)
        raise SyntaxError(tokens[0])

    def question():
        left = operand()
        while tokens[0] == "?" and not starts_a_conditional():
            left = [take("?"), left, operand()]
        return left

    def expression():
        left = question()
        while take("+"):
            left = ["+", left, question()]
        if take("?"):
            middle = expression()
            if not take(":"):
                raise SyntaxError(tokens[0])
            return ["if", left, middle, expression()]
        return left

    tree = expression()
    if len(tokens) > 1:
        raise SyntaxError(tokens[0])
    return tree
