"""The subject of --python. Arguments: the kind of reply, and the expression.

Replies go to descriptor 3, each with an end mark after it. Standard output is the log. With the
kind `imports`, the only reply is the list of the modules that the expression needs.
"""

# ruff: noqa: E402
from __future__ import annotations

import sys

# A file of the caller's must not stand in for a module that this runner needs.
CALLERS_FOLDER = sys.path.pop(0) if sys.path[0] == "" else ""

import ast
import builtins
import collections
import enum
import importlib
import json
import os
import re
import types
import weakref
from collections.abc import Callable, Mapping
from typing import Any, NoReturn

FILE = "<--python>"
SEQUENCES = (list, tuple, set, frozenset, collections.deque)
NAMED = (type, types.FunctionType, types.MethodType, types.BuiltinFunctionType, types.ModuleType)
WEAK = (weakref.ReferenceType, *weakref.ProxyTypes)
# What is kept of a huge shared object, since it may be all that tells one operator from another.
LABELS = ("name", "label", "symbol", "op", "operator", "keyword", "type", "kind", "text")
HUGE = 80
# No parser means these as a rejection. A package's own subclass of one may well be.
INTERNAL = (
    *(AttributeError, TypeError, IndexError, KeyError),
    *(NameError, UnboundLocalError, RecursionError, ZeroDivisionError),
)


def atom_of(item: object) -> object:
    """Its JSON value, or `...` for an object with parts. Only its type is asked anything, since
    the object itself may answer every attribute."""
    kind = type(item)
    if item is None or kind in (str, int, bool):
        return item
    if issubclass(kind, enum.Enum):
        return f"{kind.__name__}.{vars(item).get('_name_', item)}"
    if issubclass(kind, NAMED):
        return str(getattr(item, "__name__", ""))
    if issubclass(kind, (bytes, bytearray)):
        return repr(item)[2:-1]
    return str(item) if issubclass(kind, (str, int, float)) else ...


def slots_of(kind: type) -> list[str]:
    members = (types.MemberDescriptorType, types.GetSetDescriptorType)
    # A class that was compiled from Python lists what it stores; other native ones compute it.
    stored = getattr(kind, "__mypyc_attrs__", ())
    return [
        name
        for base in kind.__mro__
        for name, member in vars(base).items()
        if isinstance(member, members)
        and (isinstance(member, types.MemberDescriptorType) or name in stored)
        and not name.startswith("__")
    ]


SLOTS: dict[type, list[str]] = {}


# The classes whose properties this walk has read, and those whose properties lead on for ever.
COMPUTED: dict[type, None] = {}
ENDLESS: set[type] = set()


def properties_of(kind: type) -> list[str]:
    """A native extension's objects store nothing that Python can see."""
    return [
        name
        for base in ([] if kind in ENDLESS else kind.__mro__)
        for name, member in vars(base).items()
        if isinstance(member, (property, types.GetSetDescriptorType)) and not name.startswith("_")
    ]


def has_own_repr(kind: type) -> bool:
    return any("__repr__" in vars(base) for base in kind.__mro__[:-1])


def attribute(item: object, name: str) -> Any:
    try:
        return object.__getattribute__(item, name)
    except RecursionError:
        raise
    except Exception:
        return None


def is_node(key: object) -> bool:
    return type(key).__hash__ is object.__hash__ and atom_of(key) is ...


def computed_children(item: object, fields: dict[str, Any]) -> list[Any]:
    """Those that a property gives, and that no field holds."""
    children = attribute(item, "children")
    held = [*fields.values()]
    held += [part for each in held if type(each) in (*SEQUENCES, dict) for part in parts_of(each)]
    return [
        child
        for child in (children if type(children) in SEQUENCES else [])
        if atom_of(child) is ... and not any(child is other for other in held)
    ]


def fields_of(item: Any) -> dict[str, Any]:
    kind = type(item)
    if kind is dict:
        # A table that is keyed by nodes only leads back to them.
        return {str(key): value for key, value in item.items() if not is_node(key)}
    if issubclass(kind, tuple) and hasattr(kind, "_fields"):
        return dict(zip(item._fields, item))
    if kind not in SLOTS:
        SLOTS[kind] = slots_of(kind)
    fields = dict(attribute(item, "__dict__") or {})
    fields.update((name, attribute(item, name)) for name in SLOTS[kind])
    if issubclass(kind, SEQUENCES):
        fields["items"] = list(item)
    elif issubclass(kind, dict) or (issubclass(kind, Mapping) and not fields):
        fields.update((str(key), value) for key, value in item.items())
    elif not fields and hasattr(kind, "children"):
        fields = {name: attribute(item, name) for name in (*LABELS, "children")}
    elif not fields and (names := properties_of(kind)):
        COMPUTED[kind] = None
        fields = {name: attribute(item, name) for name in names}
    elif not fields and has_own_repr(kind):
        fields["text"] = repr(item)
    elif not fields and any("__str__" in vars(base) for base in kind.__mro__[:-1]):
        fields["text"] = str(item)
    elif type(getattr(kind, "children", None)) is property:
        fields["children"] = computed_children(item, fields) or fields.get("children")
    return fields


def parts_of(item: Any) -> list[Any]:
    parts = item if type(item) in SEQUENCES else fields_of(item).values()
    return [part for part in parts if atom_of(part) is ...]


def is_huge(item: Any, path: set[int]) -> bool:
    seen, waiting, size = {id(item): item}, [item], 0
    while waiting and size <= HUGE:
        top = waiting.pop()
        size += len(top) if type(top) in (*SEQUENCES, dict) else len(fields_of(top))
        for part in parts_of(top):
            if id(part) not in seen and id(part) not in path:
                seen[id(part)] = part
                waiting.append(part)
    return size > HUGE


def is_sibling(item: object, name: str, part: object, parent: Any) -> bool:
    """Its parent holds both. What it has under the same name as its parent does is shared, and no
    sibling."""
    if parent is None:
        return False
    fields = {"": parent} if type(parent) in SEQUENCES else fields_of(parent)
    lists = [
        parts_of(held)
        for held in fields.values()
        if type(held) in (*SEQUENCES, dict) and held is not item
    ]
    direct = [held for key, held in fields.items() if key != name]
    return any(other is part for others in (direct, *lists) for other in others)


def own_account(result: Any) -> Any:
    """What an object with no parts to walk says of itself: its JSON, or its `repr`."""
    kind = type(result)
    if kind in (list, tuple):
        accounts = [own_account(part) for part in result[:1]]
        return repr(result) if accounts and accounts[0] is not result[0] else result
    if atom_of(result) is not ... or kind is dict:
        return result
    if callable(getattr(kind, "toJson", None)):
        return result.toJson()
    if attribute(result, "__dict__") or slots_of(kind) or issubclass(kind, (*SEQUENCES, Mapping)):
        return result
    if callable(getattr(kind, "to_json", None)):
        return result.to_json()
    shows_parts = hasattr(kind, "children") or properties_of(kind)
    return repr(result) if has_own_repr(kind) and not shows_parts else result


class NewFieldError(Exception):
    """The graph has a field that nothing is known about yet."""


class Treatment(enum.Enum):
    KEEP = enum.auto()
    LABELS = enum.auto()
    MAY_BE_SIBLING = enum.auto()


class Walker:
    """Makes a tree of an object graph. What to do with a field of a class is decided once, so
    that all replies agree, from two results for the first input that has it."""

    def __init__(self) -> None:
        self.treatments: dict[tuple[type, str], Treatment] = {}
        self.path: set[int] = set()
        self.linked: dict[int, object] = {}

    def tree(self, result: object, again: Callable[[], object]) -> object:
        self.path, self.linked = set(), {}
        try:
            return self.plain(result, None, strict=True)
        except NewFieldError:
            self.path, self.linked = set(), {}
            self.study(result, again(), None, {})
            return self.plain(result, None, strict=False)

    def study(self, item: Any, twin: Any, parent: object, met: dict[int, object]) -> None:
        if atom_of(item) is not ... or id(item) in met:
            return
        met[id(item)] = item
        self.path.add(id(item))
        if type(item) in SEQUENCES:
            twins = list(twin) if type(twin) is type(item) else []
            for i, part in enumerate(item):
                other = twins[i] if i < len(twins) else None
                self.study(part, other, item if parent is None else parent, met)
        else:
            others = fields_of(twin) if type(twin) is type(item) else {}
            for name, part in fields_of(item).items():
                key = (type(item), name)
                if atom_of(part) is not ... or self.leads_back(part):
                    continue
                if is_sibling(item, name, part, parent):
                    self.treatments[key] = Treatment.MAY_BE_SIBLING
                    continue
                if key not in self.treatments:
                    shared = part is others.get(name) or id(part) in met
                    is_cut = shared and is_huge(part, self.path)
                    self.treatments[key] = Treatment.LABELS if is_cut else Treatment.KEEP
                if self.treatments[key] is not Treatment.LABELS:
                    self.study(part, others.get(name), item, met)
        self.path.remove(id(item))

    def leads_back(self, part: object) -> bool:
        """To an object that the walk is inside, or to a node that has been shown and has a link
        back itself."""
        return id(part) in self.path or id(part) in self.linked or type(part) in WEAK

    def plain(self, item: Any, parent: object, strict: bool) -> object:
        """Links back are left out, and so look the same where there is none."""
        if (atom := atom_of(item)) is not ...:
            return atom
        kind = type(item)
        self.path.add(id(item))
        tree: Any
        if kind in SEQUENCES:
            holder = item if parent is None else parent
            tree = [self.plain(part, holder, strict) for part in item if not self.leads_back(part)]
            if kind in (set, frozenset):
                tree.sort(key=json.dumps)
        else:
            tree = {} if kind is dict else {"__class__": kind.__name__}
            for name, part in fields_of(item).items():
                if (atom := atom_of(part)) is not ...:
                    if atom is not None:
                        tree[name] = atom
                    continue
                treatment = self.treatments.get((kind, name))
                if self.leads_back(part) or (
                    treatment is Treatment.MAY_BE_SIBLING and is_sibling(item, name, part, parent)
                ):
                    self.linked[id(item)] = item
                elif treatment is Treatment.LABELS:
                    labels = (attribute(part, label) for label in LABELS)
                    tree[name] = [label for label in labels if type(label) in (str, int)]
                elif treatment is None and strict:
                    raise NewFieldError
                else:
                    tree[name] = self.plain(part, item, strict)
        self.path.remove(id(item))
        return tree


def give_up(message: str) -> NoReturn:
    print("--python:", message, file=sys.stderr, flush=True)
    os._exit(2)


IMPORTED: dict[str, types.ModuleType] = {}


def import_module(name: str) -> types.ModuleType:
    return IMPORTED.setdefault(name, importlib.import_module(name))


def import_named(expression: ast.Expression) -> dict[str, Any]:
    """Imports `a`, and then `a.b` and `a.b.c` where they are submodules, for each `a.b.c`."""
    nodes = list(ast.walk(expression))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    bound = {node.id for node in names if isinstance(node.ctx, ast.Store)}
    bound |= {node.arg for node in nodes if isinstance(node, ast.arg)} | {
        "text",
        "names",
        *dir(builtins),
    }
    scope = {node.id: import_module(node.id) for node in names if node.id not in bound}

    def resolve(node: ast.AST) -> object:
        if isinstance(node, ast.Name):
            return scope.get(node.id)
        owner = resolve(node.value) if isinstance(node, ast.Attribute) else None
        if not isinstance(node, ast.Attribute) or not isinstance(owner, types.ModuleType):
            return None
        if not hasattr(owner, node.attr) and hasattr(owner, "__path__"):
            import_module(f"{owner.__name__}.{node.attr}")
        return getattr(owner, node.attr)

    for node in nodes:
        resolve(node)
    return scope


def as_source(result: Any) -> str:
    if type(result) in (list, tuple) and len(result) == 1:
        return as_source(result[0])
    if isinstance(result, bytes):
        return result.decode(errors="replace")
    kind: Any = type(result)
    if kind.__str__ is object.__str__:
        give_up(f"--reply source needs text, and the expression gives a {kind.__name__}")
    return str(result)


def calls_of(error: BaseException) -> list[types.CodeType]:
    """From the outermost to the one that raised it."""
    calls, frames = [], error.__traceback__
    while frames is not None:
        calls.append(frames.tb_frame.f_code)
        frames = frames.tb_next
    return calls


def is_own_mistake(error: BaseException) -> bool:
    return isinstance(error, ImportError) or (
        calls_of(error)[-1].co_filename == FILE
        and isinstance(error, (NameError, AttributeError, TypeError, OSError))
    )


def place_of(error: BaseException) -> str:
    """Empty unless it is an internal error, raised in code that the expression has called."""
    calls = calls_of(error)
    files = [call.co_filename for call in calls]
    if type(error) not in INTERNAL or FILE not in files or files[-1] == FILE:
        return ""
    # Where the stack runs out is chance.
    if type(error) is RecursionError:
        return "RecursionError"
    return f"{type(error).__name__} in {os.path.basename(files[-1])}: {calls[-1].co_name}"


def is_from_the_input(error: BaseException) -> bool:
    """Whether the subject was running text, as a builder does with `eval(text)`."""
    return any(
        (call.co_filename, call.co_name) == ("<string>", "<module>") for call in calls_of(error)[1:]
    )


def main(kind: str, source: str) -> None:
    sys.path.insert(0, CALLERS_FOLDER)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 5000))
    try:
        expression = ast.parse(source.strip(), FILE, "eval")
        scope = import_named(expression)
        code = compile(expression, FILE, "eval")
    except Exception as error:
        give_up(f"{type(error).__name__}: {error}")
    if kind == "imports":
        os.write(3, ", ".join(IMPORTED).encode())
        return

    def evaluate() -> Any:
        result = eval(code, scope)
        return list(result) if isinstance(result, (types.GeneratorType, map)) else result

    def answer(result: Any) -> str:
        if result is None and kind != "value":
            return "error: the expression gives None"
        if prints_source:
            return as_source(result)
        while kind != "value" and not isinstance(account := own_account(result), str):
            COMPUTED.clear()
            try:
                tree = walker.tree(account, lambda: own_account(evaluate()))
                return json.dumps(tree, separators=(",", ":"))
            except RecursionError:
                if not COMPUTED:
                    raise
                ENDLESS.update(COMPUTED)
        return str(result if kind == "value" else account)

    walker, has_worked, prints_source = Walker(), False, kind in ("source", "rewrite")
    replies = os.fdopen(3, "w", encoding="utf-8", errors="backslashreplace")
    for line in sys.stdin.buffer:
        text, told, names = line.decode(errors="replace").rstrip("\n").partition("\x1c")
        scope["text"] = text.replace("\x1d", "\n")
        scope["names"] = names.split() if told else re.findall(r"\$?\bz[qr]\b", text)
        try:
            reply = answer(evaluate())
            has_worked = True
        except (Exception, SystemExit) as error:
            if not has_worked and is_own_mistake(error):
                give_up(f"{type(error).__name__}: {error}")
            reply = " ".join(f"error: {type(error).__name__}: {error}".split())[:300]
            if prints_source and is_from_the_input(error):
                reply += "\x1fthe input"
            elif place := place_of(error):
                reply += "\x1f" + place
        replies.write(reply + "\n\x1e\n")
        replies.flush()


main(*sys.argv[1:])
