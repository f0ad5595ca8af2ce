"""Table faults, made mechanically from a dialect file."""

import copy
import json
import tomllib
from collections.abc import Iterator
from typing import Any

from plant import ROOT

Table = dict[str, Any]


def read_table(dialect: str) -> Table:
    return tomllib.loads((ROOT / f"corpus/dialects/{dialect}.toml").read_text())


def write_table(table: Table) -> str:
    def keys(section: Table) -> str:
        return "".join(f"{key} = {json.dumps(value)}\n" for key, value in section.items())

    lists = ("level", "context", "limit")
    text = keys({k: v for k, v in table.items() if k not in ("lexical", *lists)})
    text += "[lexical]\n" + keys(table.get("lexical", {}))
    for kind in lists:
        text += "".join(f"[[{kind}]]\n{keys(section)}" for section in table.get(kind, []))
    return text


def table_faults(dialect: str) -> Iterator[tuple[str, Table]]:
    """Each fault's name and table. Some change no behaviour, and some are not valid."""
    table = read_table(dialect)
    levels = table["level"]
    for i, level in enumerate(levels):
        first = f"`{level['operators'][0]}`"
        if "assoc" in level:
            changed = copy.deepcopy(table)
            changed["level"][i]["assoc"] = "right" if level["assoc"] == "left" else "left"
            yield f"flip the associativity of {first}", changed
        if i + 1 < len(levels):
            changed = copy.deepcopy(table)
            changed["level"][i : i + 2] = changed["level"][i + 1], changed["level"][i]
            yield f"swap the level of {first} with the next", changed
        if len(level["operators"]) > 1:
            changed = copy.deepcopy(table)
            target = changed["level"][i + 1 if i + 1 < len(levels) else i - 1]
            target["operators"].append(changed["level"][i]["operators"].pop())
            target.setdefault("assoc", "left")
            yield f"move `{level['operators'][-1]}` by one level", changed
    for i, limit in enumerate(table.get("limit", [])):
        # One that only leaves inputs open changes no answer of a reference.
        if "operators" not in limit:
            continue
        changed = copy.deepcopy(table)
        del changed["limit"][i]
        yield f"drop limit {i + 1}, on `{limit['operators'][0]}`", changed
