"""Public Python packages as subjects, each attached in the plainest way. Usage: packages.py NAME"""

import importlib
import json
import logging
import sys

logging.disable(logging.CRITICAL)
NAME, *ARGUMENTS = sys.argv[1:]
package = importlib.import_module(NAME.partition("-")[0])


def plain(item, fields=vars):
    if isinstance(item, list | tuple | set):
        return [plain(part, fields) for part in item]
    if isinstance(item, str | int | float | None):
        return item
    return {"type": type(item).__name__} | {k: plain(v, fields) for k, v in fields(item).items()}


def slots(node):
    return {k: getattr(node, k) for k in node.__slots__ if k not in ("coord", "__weakref__")}


def sql_fields(node):
    return getattr(node, "args", None) or {"name": str(node)}


def parso_tree(node):
    children = getattr(node, "children", None)
    return [node.type, *map(parso_tree, children)] if children else [node.type, node.value]


def lark_tree(node):
    return [node.data, *map(lark_tree, node.children)] if hasattr(node, "data") else node


if NAME == "lark":
    indenter = importlib.import_module("lark.indenter").PythonIndenter()
    options = {"parser": "lalr", "start": "eval_input", "postlex": indenter}
    lark = package.Lark.open_from_package("lark", "python.lark", ["grammars"], **options)


def answer(text):
    match NAME:
        case "javalang":
            return plain(package.parse.parse_expression(text))
        case "parso":
            program = f"async def f(): return {text}\n"
            return parso_tree(package.load_grammar().parse(program, error_recovery=False))
        case "pycparser":
            return plain(package.CParser().parse(f"void f(void) {{ return {text}; }}"), slots)
        case "lark":
            return lark_tree(lark.parse(text + "\n"))
        case "sqlglot":
            return plain(package.parse_one("SELECT " + text, read=ARGUMENTS[0]), sql_fields)
        case "sqlglot-printer":
            return package.transpile("SELECT " + text, read=ARGUMENTS[0], write=ARGUMENTS[-1])[0]
        case "jinja2":
            return package.Template("{{ " + text + " }}").render(x=2)


for line in sys.stdin:
    try:
        reply = answer(line.rstrip("\n"))
        print(reply if isinstance(reply, str) else json.dumps(reply), flush=True)
    except Exception as error:
        print("error", repr(error)[:100], flush=True)
