"""Breaks each rule for parentheses in two real printers, and counts what `fixity check` finds.

docs/detection.md gives the method.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from babel_printer import Babel
from mutant import Mutant, Printer, Witness
from unparse_printer import Unparse

ROOT = Path(__file__).resolve().parents[2]
# Most mutants show among the pairs, which take a fraction of the default check's time.
CHECKS = (("--depth", "2"), ())


def check(fixity: Path, printer: Printer, mutant: Mutant | None, flags: tuple[str, ...]) -> Any:
    """The report. A mutant may be too broken to judge, but the sound printer may not."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        command = [str(fixity), "check", "--reply", "source", *flags]
        command += [f"--dialect={dialect}" for dialect in printer.dialects]
        command += [*printer.attach(Path(folder), mutant), "--json", str(report)]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if run.returncode not in ((0, 1, 2) if mutant else (0, 1)):
            name = mutant.name if mutant else printer.title
            sys.exit(f"error: fixity ended with {run.returncode} on {name}\n{run.stderr}")
        return json.loads(report.read_text()) if report.exists() else {"findings": []}


def inputs_of(findings: list[Any]) -> Iterator[str]:
    return (example["input"] for finding in findings for example in finding["examples"])


@cache
def failing_anyway(fixity: Path, printer: Printer) -> set[str]:
    reports = (check(fixity, printer, None, flags) for flags in CHECKS)
    return {text for report in reports for text in inputs_of(report["findings"])}


def new_error(report: Any, known: set[str]) -> str | None:
    errors = [finding for finding in report["findings"] if finding["severity"] == "error"]
    return next((text for text in inputs_of(errors) if text not in known), None)


def found_by(fixity: Path, printer: Printer, mutant: Mutant) -> str | None:
    known = failing_anyway(fixity, printer)
    examples = (new_error(check(fixity, printer, mutant, flags), known) for flags in CHECKS)
    return next(filter(None, examples), None)


def told(mutant: Mutant, witness: Witness) -> str:
    given, printed = (" ".join(text.split()) for text in (witness.input, witness.output))
    return f"{mutant.name}\n    input    {given}\n    printed  {printed}"


def missed_among(fixity: Path, printer: Printer, changing: dict[Mutant, Witness]) -> list[Mutant]:
    missed = []
    for number, mutant in enumerate(changing, 1):
        example = found_by(fixity, printer, mutant)
        verdict = f"found by `{example}`" if example else "missed"
        print(f"[{number}/{len(changing)}] {mutant.name}: {verdict}", file=sys.stderr)
        if not example:
            missed.append(mutant)
    return missed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--fixity", default=f"{ROOT}/build/release/fixity", metavar="PATH", help="the command")
    add("--only", default="", metavar="SUBSTRING", help="the mutants with this in their names")
    add("--at-least", type=float, default=0, metavar="PERCENT", help="to be found, in each printer")
    add("--list", action="store_true", help="print the witnesses, and do not run fixity")
    options = parser.parse_args()
    if not options.list and not shutil.which(options.fixity):
        parser.error(f"cannot run {options.fixity}")
    fixity = Path(shutil.which(options.fixity) or options.fixity).absolute()

    printers: list[Printer] = [Babel(), Unparse()]
    matched = too_few = False
    for printer in printers:
        print(f"Looking for witnesses against {printer.title}.", file=sys.stderr)
        mutants = dict(printer.mutants(options.only))
        if not mutants:
            continue
        matched = True
        changing = {mutant: witness for mutant, witness in mutants.items() if witness}
        line = f"{printer.title}: {len(mutants)} rules broken, {len(changing)} change meaning"
        label, shown = "", list(changing)
        if changing and not options.list:
            label, shown = "missed: ", missed_among(fixity, printer, changing)
            found = len(changing) - len(shown)
            line += f", {found} found ({found / len(changing):.1%})"
            too_few |= 100 * found < options.at_least * len(changing)
        print(line, *(f"  {label}{told(m, changing[m])}" for m in shown), sep="\n", flush=True)
    if not matched:
        parser.error("no mutant has such a name")
    if too_few:
        print(f"FAILED: less than {options.at_least:g}% found")
    return 1 if too_few else 0


if __name__ == "__main__":
    sys.exit(main())
