"""Asks the real languages about the first example of each error, which is what a label rests on."""

import json
import shutil
import subprocess
from collections import defaultdict
from typing import Any

from labels import Surveyed
from subjects import ROOT, WORK


def as_case(example: dict[str, Any]) -> str:
    """A string in JSON is one in TOML."""
    expected = "error" if example["expected"].startswith("error") else example["expected"]
    stated = f"expected = {json.dumps(expected)}\n" if expected else ""
    return f"[[case]]\ninput = {json.dumps(example['input'])}\n{stated}"


def confirm(every: list[Surveyed]) -> list[str]:
    """Prints the counts for each implementation. Returns a line for each disagreement or failure."""
    cases: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for surveyed in every:
        for error, _ in surveyed.errors:
            context = error["examples"][0]["context"]
            cases[error["dialect"]][context].add(as_case(error["cases"][0]))
    folder = WORK / "examples"
    shutil.rmtree(folder, ignore_errors=True)
    for dialect, by_context in cases.items():
        (folder / dialect).mkdir(parents=True)
        for context, own in by_context.items():
            table = f'name = "{dialect}"\nextends = "{dialect}"\n'
            table += "" if context == "expression" else f'in_context = "{context}"\n'
            text = f"format = 1\ndialect = {json.dumps(table)}\n" + "".join(sorted(own))
            (folder / dialect / f"{context}.toml").write_text(text)
    subprocess.run([ROOT / "scripts/real-dialects", "--replay", folder], check=False)
    news = []
    for dialect, by_context in sorted(cases.items()):
        count = sum(map(len, by_context.values()))
        files = sorted([*folder.glob(f"{dialect}.json"), *folder.glob(f"{dialect}:*.json")])
        if not files:
            print(f"{dialect}: no real implementation was asked its {count} examples")
        disputes = []
        for file in files:
            report = json.loads(file.read_text())
            disputes += [{e["input"] for found in report["findings"] for e in found["examples"]}]
            agreed = report["cases"] - report["coverage"][0]["wrong"]
            print(f"{file.stem}: agrees with the dialect on {agreed} of {count} examples")
        # One of a language's implementations may be too old for an example, as PHP 8.2 is for `|>`.
        by_all = set.intersection(*disputes) if disputes else set()
        news += [f"disputed: {dialect}: `{text}`" for text in sorted(by_all)]
    # An implementation may lack a context, as acorn lacks decorators, but it must give a report.
    logs = [log for log in folder.glob("*.txt") if not log.with_suffix(".json").exists()]
    return news + [f"not confirmed: see {log}" for log in logs]
