"""What the benchmark knows of a printer and of its mutants."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol


@dataclass(frozen=True)
class Mutant:
    """A printer with one rule broken: `text` replaces its `file`."""

    name: str
    file: str
    text: str


@dataclass(frozen=True)
class Witness:
    """A program that the sound printer gets right, and what a mutant makes of it."""

    input: str
    output: str


class Printer(Hashable, Protocol):
    title: str
    dialects: tuple[str, ...]

    def mutants(self, only: str) -> Iterator[tuple[Mutant, Witness | None]]:
        """Each whose name has `only` in it, with a witness if it changes any meaning."""

    def attach(self, folder: Path, mutant: Mutant | None) -> list[str]:
        """Puts a copy in the folder, and gives the flags that attach it from there."""
