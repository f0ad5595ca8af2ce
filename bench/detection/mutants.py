"""Makes mutants of the references and of the dialect compiler, mechanically.

Each place where one could be is known by a hash of its file, its function and its text. That hash
alone decides whether it is in the set, and whether it is in the third that is held back.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import tree_sitter_cpp
from plant import ROOT, Switch
from tree_sitter import Language, Node, Parser

FILES = [
    "parsers/pratt/pratt.cpp",
    "parsers/pratt/symbols.h",
    "parsers/pratt/tokenizer.cpp",
    "parsers/shunting/cursor.cpp",
    "parsers/shunting/lexers.h",
    "parsers/shunting/shunting.cpp",
    "parsers/tree_sitter/scanner.cpp",
    "parsers/tree_sitter/tree_sitter.cpp",
    "parsers/tree_sitter/words.cpp",
    "parsers/dialect/phrases.cpp",
    "parsers/dialect/slots.cpp",
]
SHARE_IN_256 = 46
FIRST_NUMBER = 1000
OTHER_COMPARISON = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}
# A campaign compares verdicts and trees. Traces, the wording of errors, the refusal of bad dialects
# and `parse_prefix` are for the unit tests.
OTHER_JOBS = re.compile(
    r"(fail\w*|note\w*|upcoming|refuse\w*|parse_prefix|make_parser|trace\w*|fmt::format)$"
)
FIXED_WHEN_COMPILING = {"template_argument_list", "array_declarator", "static_assert_declaration"}


@dataclass
class Mutant:
    name: str
    file: str
    line: int
    change: str
    held_back: bool
    number: int
    switch: Switch


def text_of(node: Node | None) -> str:
    return node.text.decode() if node and node.text else ""


def is_out_of_scope(node: Node) -> bool:
    text = text_of(node)
    if node.type == "call_expression":
        return bool(OTHER_JOBS.match(text_of(node.child_by_field_name("function"))))
    if node.type == "if_statement":
        body = text_of(node.child_by_field_name("consequence"))
        return bool(re.match(r"if constexpr", text) or re.match(r"\{?\s*refuse", body))
    if node.type == "expression_statement":
        return is_out_of_scope(node.children[0])
    return node.type in FIXED_WHEN_COMPILING or bool(re.match(r"(static )?constexpr", text))


def changes(node: Node) -> Iterator[tuple[str, str, str]]:
    """What the node could become, and the text to put before and after it. # is the switch."""
    text, parent = text_of(node), node.parent
    assert parent
    operator = text_of(node.child_by_field_name("operator"))
    if node.type == "binary_expression" and operator in OTHER_COMPARISON:
        left, right = (text_of(node.child_by_field_name(side)) for side in ("left", "right"))
        other = f"{left} {OTHER_COMPARISON[operator]} {right}"
        yield other, f"(# ? ({other}) : (", "))"
    joins = text_of(parent.child_by_field_name("operator"))
    is_test = parent.type == "condition_clause" and node == parent.child_by_field_name("value")
    if node.type != "declaration" and (is_test or joins in ("&&", "||")):
        is_loop = is_test and parent.parent is not None and parent.parent.type != "if_statement"
        value = "true" if joins == "&&" else "false"
        if not is_loop:
            yield value, f"(# ? {value} : static_cast<bool>(", "))"
    if node.type == "number_literal" and parent.type != "case_statement":
        yield f"{text} + 1", "(", " + (#))"
    if node.type in ("true", "false"):
        yield f"!{text}", "((#) != ", ")"
    if node.type == "expression_statement":
        yield "nothing", "{ if (!(#)) ", " }"


def places(node: Node, function: str = "") -> Iterator[tuple[str, Node]]:
    if is_out_of_scope(node):
        return
    if node.type == "function_definition":
        found = re.search(r"(\w+)\s*\(", text_of(node.child_by_field_name("declarator")))
        body = node.child_by_field_name("body")
        if found and body and not OTHER_JOBS.match(found[1]):
            yield from places(body, found[1])
        return
    if function:
        yield function, node
    for child in node.named_children:
        yield from places(child, function)


def all_mutants() -> list[Mutant]:
    parser = Parser(Language(tree_sitter_cpp.language()))
    mutants: list[Mutant] = []
    for file in FILES:
        source = (ROOT / file).read_bytes()
        seen: Counter[str] = Counter()
        for function, node in places(parser.parse(source).root_node):
            for becomes, before, after in changes(node):
                change = " ".join(f"{function}: {text_of(node)} -> {becomes}".split())
                seen[change] += 1
                digest = hashlib.sha256(f"{file} {change} {seen[change]}".encode()).digest()
                if digest[0] >= SHARE_IN_256:
                    continue
                number = FIRST_NUMBER + len(mutants)
                start, end = (len(source[:at].decode()) for at in node.byte_range)
                test = f"::fixity::planted::chosen == {number}"
                switch = Switch(
                    file, start, end, before.replace("#", test, 1), after.replace("#", test, 1)
                )
                name, line = digest[2:5].hex(), node.start_point.row + 1
                mutants.append(Mutant(name, file, line, change, digest[1] % 3 == 0, number, switch))
    return mutants
