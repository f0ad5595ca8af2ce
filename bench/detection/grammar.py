"""Writes a dialect as an ANTLR grammar, and builds Grammarinator's C++ generator from it."""

import os
import re
import subprocess
import sys
import tarfile
from pathlib import Path

from tables import Table, read_table

VERSION = "26.1"
STRING_BODIES = {
    "backslash": r"([ -!#-&(-[\]-~] | '\\' [ -~])*",
    "doubled": "([ -!#-&(-~] | {0} {0})*",
}


def literal(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def lexer_rules(table: Table) -> list[str]:
    lexical = table.get("lexical", {})
    number = "([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)?"
    if lexical.get("hex"):
        number += " | '0' [xX] [0-9a-fA-F]+"
    body = STRING_BODIES[lexical.get("escape", "backslash")]
    strings = [f"{q} {body.format(q)} {q}" for q in map(literal, lexical.get("quotes", []))]
    rules = ["NAME : [a-zA-Z_] [a-zA-Z0-9_]* ;", f"NUMBER : {number} ;"]
    return rules + ([f"STRING : {' | '.join(strings)} ;"] if strings else [])


def alternative(pattern: str, level: Table, table: Table) -> str:
    """A slot that takes only some operands gets a name half of the time, so that more is valid."""
    pieces = re.sub(r"\((\w*)\)", r"( \1 )", pattern).split()
    holes = {"_": "expr", "_?": "expr?", "_...": "items?", "name": "NAME"}
    words = [holes.get(piece) or literal(piece) for piece in pieces]
    for limit in table.get("limit", []):
        if "only" in limit and {pattern, level.get("name")} & set(limit["operators"]):
            words[words.index("expr")] = "(NAME | expr)"
    return " ".join(words)


def antlr_grammar(name: str, table: Table) -> str:
    """One alternative for each level, tightest first, as ANTLR grammars are usually written."""
    lexer = lexer_rules(table)
    levels = [
        "(" + " | ".join(alternative(op, level, table) for op in level["operators"]) + ")"
        for level in reversed(table["level"])
    ]
    operands = [rule.split()[0] for rule in lexer]
    comma = " ','?" if table.get("lexical", {}).get("trailing_comma") else ""
    expr = "\n  | ".join([*levels, "'(' expr ')'", *operands])
    rules = [f"grammar {name};", f"expr : {expr} ;", f"items : expr (',' expr)*{comma} ;", *lexer]
    return "\n".join(rules) + "\n"


def run(*command: str | Path) -> None:
    subprocess.run(command, stdout=sys.stderr, check=True)


def install(folder: Path) -> Path:
    """The wheel has the grammar processor, and the source package the C++ runtime."""
    source = folder / f"grammarinator-{VERSION}"
    if not source.exists():
        pip, package = folder / "python/bin/pip", f"grammarinator=={VERSION}"
        run(sys.executable, "-m", "venv", folder / "python")
        run(pip, "install", "--quiet", package)
        run(
            pip,
            "download",
            "--quiet",
            "--no-deps",
            "--no-binary",
            "grammarinator",
            package,
            "-d",
            folder,
        )
        with tarfile.open(f"{source}.tar.gz") as archive:
            archive.extractall(folder)
    return source


def build_generator(dialect: str, folder: Path) -> Path:
    """Its build script wants Conan, so this compiles the same tool against Debian's packages."""
    folder.mkdir(exist_ok=True)
    source = install(folder)
    name = dialect.capitalize()
    grammar, program = folder / f"{name}.g4", folder / f"generate-{dialect}"
    text = antlr_grammar(name, read_table(dialect))
    if program.exists() and grammar.read_text() == text:
        return program
    program.unlink(missing_ok=True)
    grammar.write_text(text)
    run(folder / "python/bin/grammarinator-process", grammar, "--language", "hpp", "-o", folder)
    runtime = source / "grammarinator-cxx"
    includes = [folder, runtime / "config", runtime / "libgrammarinator/include"]
    settings = [
        f"-DGRAMMARINATOR_GENERATOR={name}Generator",
        "-DGRAMMARINATOR_SERIALIZER=grammarinator::runtime::SimpleSpaceSerializer",
        "-DGRAMMARINATOR_LOG_LEVEL=GRAMMARINATOR_LOG_LEVEL_OFF",
        "-DXXH_INLINE_ALL",
        # No tree is stored, and this codec needs a newer FlatBuffers than Debian's.
        "-DGRAMMARINATOR_TOOL_FLATBUFFERSTREECODEC_HPP",
        "-DFlatBuffersTreeCodec=JsonTreeCodec",
        "--include=grammarinator/util/log.hpp",
        "--include=grammarinator/tool/JsonTreeCodec.hpp",
    ]
    flags = ["-std=c++20", "-stdlib=libc++", "-O3", "-DNDEBUG", "-w", *settings]
    flags += [f"-I{path}" for path in includes]
    run(os.environ["CXX"], *flags, runtime / "tools/generate.cpp", "-o", program)
    return program
