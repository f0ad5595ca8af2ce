"""@babel/generator as a printer to break. The scripts beside this file find its rules and witnesses."""

import json
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from mutant import Mutant, Witness

HERE = Path(__file__).resolve().parent
MODULES = HERE.parents[1] / "build/printers/node_modules"
VERSION = "7.28.5"
PACKAGES = ("@babel/generator", "@babel/parser", "@babel/types")
# The parser makes no nodes for parentheses, so the generator has to work out each pair.
EXPRESSION = (
    'require("./generator").generate(require("@babel/parser")'
    '.parse(text, {sourceType: "unambiguous", plugins: ["decorators"]})).code'
)


def install() -> None:
    manifests = [MODULES / package / "package.json" for package in PACKAGES]
    if all(m.exists() and json.loads(m.read_text())["version"] == VERSION for m in manifests):
        return
    options = ["--silent", "--ignore-scripts", "--save-exact", "--prefix", str(MODULES.parent)]
    pinned = [f"{package}@{VERSION}" for package in PACKAGES]
    subprocess.run(["npm", "install", *options, *pinned], check=True)


class Babel:
    title = f"@babel/generator {VERSION}"
    dialects: tuple[str, ...] = ("javascript",)

    def mutants(self, only: str) -> Iterator[tuple[Mutant, Witness | None]]:
        install()
        with tempfile.TemporaryDirectory() as scratch:
            self.attach(Path(scratch), None)
            script = HERE / "babel_witnesses.js"
            lines = subprocess.check_output(["node", script, MODULES, f"{scratch}/generator", only])
        for row in map(json.loads, lines.splitlines()):
            witness = Witness(**row["witness"]) if row["witness"] else None
            yield Mutant(row["name"], row["file"], row["text"]), witness

    def attach(self, folder: Path, mutant: Mutant | None) -> list[str]:
        maps = shutil.ignore_patterns("*.map")
        shutil.copytree(MODULES / "@babel/generator/lib", folder / "generator", ignore=maps)
        (folder / "node_modules").symlink_to(MODULES)
        if mutant:
            (folder / "generator" / mutant.file).write_text(mutant.text, encoding="utf-8")
        return ["--node", EXPRESSION]
