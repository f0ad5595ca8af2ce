"""The default evaluator of SQLite. oracle/replies/meaning/evaluator.cpp has the protocol.

A text is a subquery of a row that has a column for each name. An object is a JSON array. A name that
is called, or that stands for a table, is made one in a database that lives in memory.
"""

from __future__ import annotations

import json
import os
import re
import sqlite3
import sys
import zlib
from typing import Any

DATABASE = sqlite3.connect(":memory:")
BUILT_IN = {name for (name,) in DATABASE.execute("SELECT name FROM pragma_function_list")}
KNOWN: set[str] = set()


def label(value: Any) -> str:
    if isinstance(value, float):
        return f"{value + 0:.9g}"
    return "NULL" if value is None else repr(value)


def define(name: str, modulus: int, arity: int = -1) -> None:
    def function(*values: Any) -> int:
        return zlib.crc32(" ".join([name, *map(label, values)]).encode()) % modulus

    DATABASE.create_function(name, arity, function)


def introduce(name: str) -> None:
    if name.lower() not in KNOWN:
        KNOWN.add(name.lower())
        DATABASE.execute(f'CREATE TABLE "{name}" AS SELECT 1 AS "the row"')
        if name.lower() not in BUILT_IN:
            define(name, 89)


def operand(kind: str, number: int) -> Any:
    nested = json.dumps([[i * number, [i, number]] for i in range(12)])
    return {"number": number, "null": None, "string": f"{number}s"}.get(kind, nested)


def run(text: str, names: list[str], choices: list[list[tuple[str, int]]]) -> list[Any] | None:
    columns = ", ".join(["0", *(f'? AS "{name}"' for name in names)])
    # Where a row is only chosen, the value is whether there is one.
    inner = re.sub(r"(?i)^\s*SELECT\s*\*", "SELECT 1", text.strip().rstrip(";"))
    results: list[Any] = []
    for choice in choices:
        if choice and choice[0][0] == "symbol":
            results.append(["unknown"])
            continue
        try:
            query = f"SELECT ({inner}\n) FROM (SELECT {columns})"
            row = DATABASE.execute(query, [operand(*each) for each in choice]).fetchone()
            results.append(["value", label(row[0])])
        except (sqlite3.Error, sqlite3.Warning) as error:
            said = str(error)
            if re.search("syntax error|unrecognized token|incomplete input", said):
                return None
            is_unknown = re.search("no such|stack overflow|one statement|bindings", said)
            results.append(["unknown"] if is_unknown else ["throws", f"`{said}`"])
    return results


def main() -> None:
    # SQLite parses these two, and leaves their meaning to the application.
    define("regexp", modulus=2)
    define("match", modulus=2, arity=2)
    replies = os.fdopen(3, "w", encoding="utf-8")
    for line in sys.stdin:
        reply = line.strip()
        if reply.startswith("{"):
            asked = json.loads(reply)
            for name in asked["names"]:
                introduce(name)
            reply = json.dumps(
                [run(text, asked["names"], asked["choices"]) for text in asked["texts"]]
            )
        replies.write(reply + "\n\x1e\n")
        replies.flush()


main()
