"""How many questions a check asks: in all, and before it can report a misplaced level."""

import json
import os
import shlex
import signal
import subprocess
import tempfile
import time
import tomllib
from pathlib import Path


def parser_for(fixity: Path, dialect: str) -> str:
    return shlex.join([str(fixity), "parse", "-d", dialect, "--format", "sexpr", "--lines", "-"])


def questions_per_case(fixity: Path, dialect: str, parser: str, folder: Path) -> float:
    lines = folder / "questions.txt"
    lines.unlink(missing_ok=True)
    command = [str(fixity), "check", "-d", dialect, "--cmd", f"tee -a {lines.name} | {parser}"]
    report = subprocess.check_output(
        [*command, "--json", "-"], cwd=folder, stderr=subprocess.DEVNULL
    )
    return len(lines.read_text().splitlines()) / int(json.loads(report)["cases"])


def finds_within(fixity: Path, dialect: str, parser: str, questions: int) -> bool:
    """The parser stalls once all of its processes have had so many, and fixity is then interrupted."""
    gate = (
        f'while IFS= read -r line; do echo >>asked; if [ "$(wc -l <asked)" -gt {questions} ]; '
        'then touch stalled; sleep 60; fi; printf "%s\\n" "$line"; done'
    )
    command = [str(fixity), "check", "-d", dialect, "--timeout", "60s", "--json", "-"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(
            [*command, "--cmd", f"{gate} | {parser}"],
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        ) as run,
    ):
        while run.poll() is None and not Path(folder, "stalled").exists():
            time.sleep(0.02)
        time.sleep(0.2)
        run.send_signal(signal.SIGINT)
        report = run.communicate()[0]
    return any(
        finding["kind"] == "precedence"
        for finding in json.loads(report or b"{}").get("findings", [])
    )


def swapped_levels(fixity: Path, dialect: str) -> list[str]:
    """For each two neighbouring levels that have a plain infix operator, the table with those swapped."""
    text = subprocess.check_output([str(fixity), "dialects", dialect], text=True)
    levels = tomllib.loads(text)["level"]

    def plain(level: dict[str, list[str]]) -> list[str]:
        shapes = ((op, op.split()) for op in level["operators"])
        return [op for op, parts in shapes if len(parts) == 3 and parts[0] == parts[2] == "_"]

    infix = [level for level in levels if plain(level)]
    tables = [
        f'name = "swapped"\nextends = "{dialect}"\n[[level]]\n'
        f'tighter_than = {json.dumps(plain(tight)[0])}\nassoc = "{loose["assoc"]}"\n'
        f"operators = {json.dumps(loose['operators'])}\n"
        for loose, tight in zip(infix, infix[1:], strict=False)
    ]

    def is_a_dialect(table: str) -> bool:
        """An `AND` that is tighter than `BETWEEN` makes that ambiguous."""
        command = [str(fixity), "parse", "-d", "-", "a"]
        return subprocess.run(command, input=table.encode(), capture_output=True).returncode == 0

    return [table for table in tables if is_a_dialect(table)]


def first_finding_questions(fixity: Path, dialect: str, folder: Path) -> int:
    """The most that any of those swaps needs, in steps of ten."""
    needed = 10
    for table in swapped_levels(fixity, dialect):
        (folder / "swapped.toml").write_text(table)
        parser = parser_for(fixity, os.fspath(folder / "swapped.toml"))
        while not finds_within(fixity, dialect, parser, needed):
            needed += 10 if needed < 500 else needed
            if needed > 100_000:
                raise RuntimeError(f"this swap is never found:\n{table}")
    return needed
