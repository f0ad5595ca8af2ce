"""The subject of --grammar FILE.lark. Arguments: the file and the start rule. Each reply, on
descriptor 3, has the start, end and symbol of each node."""

from __future__ import annotations

import importlib
import logging.handlers
import os
import re
import sys
import zlib
from pathlib import Path
from typing import Any

FILE, START = sys.argv[1], sys.argv[2]
try:
    lark: Any = importlib.import_module("lark")
except ImportError:
    sys.exit(f"a .lark grammar needs Lark, which {sys.executable} lacks: pip install lark")


def load() -> tuple[list[Any], bool]:
    """Earley, Lark's default, has the last word. Where LALR has no conflicts, it gives the same
    tree much sooner; and only LALR takes tokens that are merely declared. Returns the parsers,
    and whether conflicts have kept LALR out."""
    text = Path(FILE).read_text(encoding="utf-8-sig")
    rules = re.findall(r"^[ \t]*[?!]*([a-z_]\w*)[.\d]*\s*:", text, re.MULTILINE)
    start = START or next((r for r in ("expression", "expr", "start") if r in rules), "start")
    if start not in rules:
        sys.exit(f"{FILE} has no rule `{start}`; give --start one of: {', '.join(rules[:40])}")
    options: dict[str, Any] = {"start": start, "source_path": FILE, "maybe_placeholders": False}
    options.update(keep_all_tokens=True, propagate_positions=True)
    log = logging.handlers.BufferingHandler(1 << 20)
    lark.logger.handlers = [log]
    lark.logger.setLevel(logging.DEBUG)
    is_declared = "%declare" in text
    try:
        quick = [lark.Lark(text, parser="lalr", debug=True, **options)]
    except lark.exceptions.GrammarError:
        quick = []
    if quick and is_declared:
        return quick, False
    has_conflict = not quick or any("conflict" in record.getMessage() for record in log.buffer)
    return [*([] if has_conflict else quick), lark.Lark(text, **options)], has_conflict


def spans(text: str, tree: Any) -> str:
    numbers = []
    for node in tree.iter_subtrees() if isinstance(tree, lark.Tree) else []:
        if not node.meta.empty:
            first, last = (
                len(text[:at].encode()) for at in (node.meta.start_pos, node.meta.end_pos)
            )
            numbers += [first, last, zlib.crc32(node.data.encode())]
    return " ".join(map(str, numbers)) or "0 0 0"


def answer(text: str, parsers: list[Any]) -> str:
    for parser in parsers:
        for ending in ("", "\n"):
            try:
                return spans(text, parser.parse(text + ending))
            except lark.exceptions.LarkError as error:
                complaint = " ".join(str(error).split())[:120]
    return "error: " + complaint


try:
    PARSERS, HAS_CONFLICTS = load()
except (lark.exceptions.LarkError, OSError, UnicodeError) as failure:
    sys.exit(f"{FILE}: {failure}")
ENDING = "\x1fconflicts" if HAS_CONFLICTS else ""
for line in sys.stdin.buffer:
    sent = line.decode(errors="replace")[:-1].replace("\x1d", "\n")
    os.write(3, f"{answer(sent, PARSERS)}{ENDING}\n\x1e\n".encode())
