"""Finds each rule for parentheses in the source of `ast.unparse`, and the edits that break it."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass

from mutant import Mutant

LEVELS = "_Precedence"


@dataclass(frozen=True)
class Edit:
    node: ast.expr
    put: str
    how: str


def levels_of(module: ast.Module) -> dict[str, int]:
    """Each level's rank, from 0 for the loosest. An alias, as in `BOR = EXPR`, shares a rank."""
    (enum,) = (n for n in module.body if isinstance(n, ast.ClassDef) and n.name == LEVELS)
    ranks: dict[str, int] = {}
    for statement in enum.body:
        match statement:
            case ast.Assign([ast.Name(name)], ast.Name(other)):
                ranks[name] = ranks[other]
            case ast.Assign([ast.Name(name)]):
                ranks[name] = len(set(ranks.values()))
    return ranks


def unparser_of(module: ast.Module) -> ast.ClassDef:
    classes = (node for node in module.body if isinstance(node, ast.ClassDef))
    return next(c for c in classes if "set_precedence" in map(name_of, c.body))


def name_of(member: ast.stmt) -> str:
    match member:
        case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]):
            return name
    return "class"


def edits_of(node: ast.AST, ranks: dict[str, int]) -> Iterator[Edit]:
    level_at = {rank: f"{LEVELS}.{name}" for name, rank in ranks.items()}
    match node:
        case ast.Call(ast.Attribute(attr="set_precedence"), [level, *operands]):
            yield Edit(node, "None", "removed")
            yield Edit(level, level_at[0], "made the loosest")
            for operand in operands if len(operands) > 1 else []:
                yield Edit(operand, "None", "left out")
        case ast.Call(ast.Attribute(attr="require_parens")):
            yield Edit(node, 'self.delimit_if("(", ")", False)', "made false")
        case ast.Call(ast.Attribute(attr="delimit_if"), [ast.Constant("("), _, *rest], keywords):
            (condition,) = [*rest, *(keyword.value for keyword in keywords)]
            yield Edit(condition, "False", "made false")
            if isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.Or):
                yield from (Edit(part, "False", "made false") for part in condition.values)
        case ast.Call(ast.Attribute(level, "next"), []):
            yield Edit(node, ast.unparse(level), "without `.next()`")
        case ast.Attribute(ast.Name(enum), name) if enum == LEVELS and name in ranks:
            for step, how in ((-1, "one looser"), (1, "one tighter")):
                if ranks[name] + step in level_at:
                    yield Edit(node, level_at[ranks[name] + step], how)
        # A choice between levels, as for the operands of `**`.
        case ast.If(test, [ast.Assign([ast.Name(name)]), *_]) if name.endswith("precedence"):
            yield Edit(test, "False", "made false")
            yield Edit(test, "True", "made true")


def applied(edit: Edit, source: str) -> str:
    """Columns count bytes."""
    lines, node = source.encode().splitlines(keepends=True), edit.node
    assert node.end_lineno is not None
    before = [*lines[: node.lineno - 1], lines[node.lineno - 1][: node.col_offset]]
    after = [lines[node.end_lineno - 1][node.end_col_offset :], *lines[node.end_lineno :]]
    return b"".join([*before, edit.put.encode(), *after]).decode()


def mutants_of(file: str, source: str) -> list[Mutant]:
    """Edits that give the same text, or the source again, count once or not at all."""
    module = ast.parse(source)
    ranks = levels_of(module)
    mutants: dict[str, Mutant] = {}
    for member in unparser_of(module).body:
        # An entry of a table goes by its key, since `_Precedence.TERM` is in five.
        keys = {
            value: f"{ast.unparse(key)}: "
            for table in ast.walk(member)
            if isinstance(table, ast.Dict)
            for key, value in zip(table.keys, table.values, strict=True)
            if key
        }
        for edit in (edit for node in ast.walk(member) for edit in edits_of(node, ranks)):
            place = f"{file}:{edit.node.lineno}:{edit.node.col_offset + 1} {name_of(member)}"
            quote = keys.get(edit.node, "") + ast.unparse(edit.node)
            text = applied(edit, source)
            mutants.setdefault(text, Mutant(f"unparse {place}: `{quote}` {edit.how}", file, text))
    return [mutant for mutant in mutants.values() if mutant.text != source]
