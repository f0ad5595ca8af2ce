"""Programs written from Python's grammar, with no help from fixity or from a printer.

1. Every form goes in every slot (`_`) of every form and statement, bare and in parentheses.
2. Three deep, a program is kept if it needs parentheses that neither of its pairs needs:
   `f'{(a if b else lambda: c)}'` does.
3. The patterns of `match` go in each other's slots.
"""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import suppress
from itertools import product


def listed(text: str) -> list[str]:
    """Entries are set apart by a new line or by two spaces, and `¶` is a new line within one."""
    return [entry.replace("¶", "\n") for entry in re.split(r"\s{2,}", text.strip())]


STATEMENTS = listed("""
    _   _ = _   x = _ = y   _ += _   _: _   _: _ = _   del _   del _, _   return _
    assert _, _   raise _ from _   if _: pass¶elif _: pass   while _: pass
    for _ in _: pass   async for _ in _: pass   with _: pass   with _ as _: pass
    with _, _: pass   async with _ as _: pass   try: pass¶except _: pass
    try: pass¶except* _ as x: pass   @_¶def f(): pass   @_¶class X: pass
    def f(x: _ = _, *y: _, z=_) -> _: pass   class X(_): pass   class X(k=_): pass
    class X(*_, **_): pass   match _:¶ case 1: pass   match x:¶ case 1 if _: pass
    type X[T: _] = _
""")
FORMS = listed("""
    _, _   x := _   yield _   yield from _   lambda: _   lambda x=_: a   _ if _ else _
    _ or _   _ and _   not _   _ < _   _ in _   _ | _   _ + _   - _   _ ** _   await _   *_
    _.p   _(_)   _[_]   _[_:_]   [_]   {_}   {_: _}   [_ for _ in _ if _]   f'{_}'
""")
# Three deep, each of these would act as one of the forms above does.
MORE_FORMS = [
    *(f"_ {operator} _" for operator in listed("^  &  <<  >>  -  *  @  /  //  %  ==  !=  >")),
    *listed("""
        _ <= _   _ >= _   _ is _   _ is not _   _ not in _   _ < _ < _   _ or _ or _
        _ and _ and _   + _   ~ _   _,   *_, _   yield   _()   _(*_)   _(k=_)   _(**_)
        _(_ for x in y)   _[_, _]   _[*_]   _[::_]   _[_:_, _]   [*_]   {*_}   {**_}
        _ for _ in _ if _   {_ for x in _}   {_: _ for x in _}   [a async for _ in _]
        [a for x in _ if _ if _ for y in _]   f'{_!r}'   f'{_:{_}}'
        a   1   1.5   1j   "s"   b"s"   None   True   ...   ()   []   {}
    """),
]
INNERMOST = listed("a, b   x := a   yield   lambda: a   a if b else c   a in b   a != b   {a}")
PATTERNS = listed("""
    _ | _   _ as x   _ as y   _, _   [_]   [_, *z]   {1: _}   X(_)   X(k=_)   x.Y(_)
    1   -1   1 + 2j   "s"   None   x.y   z
""")
OPEN = "\0"


def filled(form: str, operands: str = "abcde") -> str:
    unused = iter(operands)
    return re.sub("_", lambda _: next(unused), form)


def slots_of(forms: list[str], operands: str = "abcde") -> list[str]:
    """Each form once for each slot, which is left `OPEN`."""
    return [
        filled(form[: slot.start()] + OPEN + form[slot.end() :], operands)
        for form in forms
        for slot in re.finditer("_", form)
    ]


def meaning(text: str) -> str | None:
    """The tree, with each run of `and`, of `or` or of a pattern's `|` in one node."""
    with suppress(SyntaxError):
        tree = ast.parse(text)
        for node in reversed(list(ast.walk(tree))):
            if isinstance(node, ast.BoolOp):
                node.values = [
                    part
                    for v in node.values
                    for part in (v.values if isinstance(v, ast.BoolOp) and v.op == node.op else [v])
                ]
            elif isinstance(node, ast.MatchOr):
                node.patterns = [
                    part
                    for p in node.patterns
                    for part in (p.patterns if isinstance(p, ast.MatchOr) else [p])
                ]
        return ast.dump(tree)
    return None


def compiles(text: str) -> bool:
    """The parser alone lets through `x = *a`, which is no Python."""
    for head in ("def", "async def"):
        with suppress(SyntaxError):
            compile(f"{head} g():\n{textwrap.indent(text, ' ')}", "", "exec")
            return True
    return False


def both_ways(slot: str, form: str) -> tuple[str, str]:
    return slot.replace(OPEN, form), slot.replace(OPEN, f"({form})")


def fits_bare(slot: str, form: str) -> bool:
    bare, enclosed = map(meaning, both_ways(slot, form))
    return bare is not None and bare == enclosed


def as_statement(slot: str) -> str:
    return f"x = [{slot}]" if slot.startswith("*") else f"x = ({slot})"


def candidates() -> Iterator[str]:
    def slots_in(forms: list[str]) -> list[str]:
        return [*slots_of(STATEMENTS), *map(as_statement, slots_of(forms))]

    for slot, form in product(slots_in(FORMS + MORE_FORMS), FORMS + MORE_FORMS):
        yield from both_ways(slot, filled(form))
    for middle in slots_of(FORMS):
        inners = [inner for inner in INNERMOST if fits_bare(as_statement(middle), inner)]
        outers = [outer for outer in slots_in(FORMS) if fits_bare(outer, middle.replace(OPEN, "a"))]
        for outer, inner in product(outers, inners):
            if not fits_bare(outer, form := middle.replace(OPEN, inner)):
                yield outer.replace(OPEN, f"({form})")
    for slot, form in product([OPEN, *slots_of(PATTERNS, "12")], PATTERNS):
        for pattern in both_ways(slot, filled(form, "34")):
            yield f"match a:\n case {pattern}: pass"
    # The names of an or-pattern's alternatives must agree.
    yield "match a:\n case (1 as x) | (2 as x): pass"


def corpus() -> dict[str, str]:
    """For each tree, as `meaning` gives it, one program. The shortest come first."""
    programs: dict[str, str] = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for text in sorted(candidates(), key=len):
            tree = meaning(text)
            if tree and tree not in programs and compiles(text):
                programs[tree] = text
    return programs
