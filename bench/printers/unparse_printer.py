"""The running Python's `ast.unparse` as a printer to break."""

import ast
import importlib.util
import platform
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mutant import Mutant, Witness
from python_corpus import corpus, meaning
from unparse_rules import mutants_of, unparser_of


@dataclass(frozen=True)
class Program:
    text: str
    tree: ast.Module
    meaning: str
    sound: str


def soundly_printed() -> Iterator[Program]:
    for expected, text in corpus().items():
        tree = ast.parse(text)
        try:
            sound = ast.unparse(tree)
        except ValueError:
            continue
        if meaning(sound) == expected:
            yield Program(text, tree, expected, sound)


def witness_of(unparse: Callable[[ast.AST], str], programs: list[Program]) -> Witness | None:
    for program in programs:
        try:
            output = unparse(program.tree)
        except Exception:
            continue  # A crash is no change of meaning.
        if output != program.sound and meaning(output) != program.meaning:
            return Witness(program.text, output)
    return None


class Unparse:
    title = f"ast.unparse of Python {platform.python_version()}"
    dialects: tuple[str, ...] = ("python",)

    def __init__(self) -> None:
        # Python 3.14 has the class in a module of its own.
        spec = importlib.util.find_spec("_ast_unparse")
        self.file = Path(spec.origin if spec and spec.origin else ast.__file__)
        self.source = self.file.read_text(encoding="utf-8")
        unparser = unparser_of(ast.parse(self.source)).name
        self.entry = f"\n\ndef unparse(tree):\n    return {unparser}().visit(tree)\n"

    def mutants(self, only: str) -> Iterator[tuple[Mutant, Witness | None]]:
        chosen = [m for m in mutants_of(self.file.name, self.source) if only in m.name]
        programs = list(soundly_printed()) if chosen else []
        for mutant in chosen:
            module: dict[str, Any] = {"__name__": "printer"}
            exec(mutant.text + self.entry, module)
            yield mutant, witness_of(module["unparse"], programs)

    def attach(self, folder: Path, mutant: Mutant | None) -> list[str]:
        text = mutant.text if mutant else self.source
        (folder / "printer.py").write_text(text + self.entry, encoding="utf-8")
        return ["--python", "printer.unparse(ast.parse(text))"]
