"""Counts the bugs of corpus/known-bugs.tsv that plain `fixity check` finds.

Each version is installed by name and checked through an adapter that knows nothing of the bug. A
bug counts if the buggy version has an example made of the bug's operators (or of two or more of
them, where the bug's input holds a smaller failure), and the fixed version has no such example. Wrongly
accepted input counts only for a bug of that kind, and warnings never do.
"""

import argparse
import csv
import json
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
FIXITY = str(ROOT / "build/release/fixity")
WORK = ROOT / "build/known-bugs"
REPLIES = {"parser": "tree", "printer": "source", "evaluator": "value"}
# What an adapter needs beside the package under test.
COMPANIONS = {
    "jsep": ["@jsep-plugin/assignment@1.2.1"],
    "@jsep-plugin/arrow": ["jsep@1.4.0"],
    "@jsep-plugin/assignment": ["jsep@1.4.0"],
    "astring": ["acorn@8.15.0"],
}

Bug = dict[str, str]
Example = dict[str, Any]


def install(bug: Bug, version: str, folder: Path) -> list[str]:
    """Returns the flags that make this version the subject."""
    package = bug["package"]
    adapter = HERE / "adapters" / package.lstrip("@").replace("/", "-")
    if adapter.with_suffix(".sh").exists():
        (folder / "adapter.sh").write_bytes(adapter.with_suffix(".sh").read_bytes())
        return ["--cmd", package.replace("-", " ") + " adapter.sh", "--reply", REPLIES[bug["kind"]]]
    if not (folder / "installed").exists():
        wanted = [f"{package}@{version}", *COMPANIONS.get(package, [])]
        npm = [
            "npm",
            "install",
            "--silent",
            "--ignore-scripts",
            "--legacy-peer-deps",
            "--prefix",
            ".",
        ]
        subprocess.run(npm + wanted, cwd=folder, check=True)
        (folder / "installed").touch()
    if bug["kind"] == "tree-sitter":
        return ["--grammar", f"node_modules/{package}"]
    (folder / "adapter.js").write_bytes(adapter.with_suffix(".js").read_bytes())
    return ["--cmd", "node adapter.js", "--reply", REPLIES[bug["kind"]]]


def check(bug: Bug, version: str) -> list[Example]:
    folder = WORK / re.sub(r"[^\w.]+", "-", f"{bug['package']} {version}").strip("-")
    folder.mkdir(parents=True, exist_ok=True)
    command = [FIXITY, "check", "-d", bug["dialect"], *install(bug, version, folder), "--json", "-"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    (folder / "report.txt").write_text(run.stderr)
    if run.returncode > 1:
        raise RuntimeError(f"{bug['package']} {version}: {run.stderr}")
    findings = json.loads(run.stdout)["findings"]
    errors = [f for f in findings if f["severity"] == "error"]
    return [e | {"invalid": f["kind"] == "accepts-invalid"} for f in errors for e in f["examples"]]


def operators_of(bug: Bug) -> Counter[str]:
    """Those of the right grouping; or of the wrong one, for an input that must be rejected."""
    text = bug["observed"] if bug["expected"] == "REJECT" else bug["expected"]
    if not re.search(r"[A-Za-z(]", text):  # An evaluator's row gives values.
        text = bug["input"]
    text = re.sub(r"^async function f\(\)\{(.*)\}$", r"\1", text)
    command = [FIXITY, "parse", "-d", bug["dialect"], "--format", "json", text]
    tree = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return Counter(json.loads(found) for found in re.findall(r'"operator":("[^"]*")', tree))


def witness(bug: Bug, reports: dict[tuple[str, str], list[Example]]) -> str | None:
    wanted = operators_of(bug)

    def examples(version: str) -> list[Example]:
        every = reports.get((bug["package"], version), [])
        return [e for e in every if e["invalid"] == (bug["expected"] == "REJECT")]

    fixed: list[Counter[str]] = [Counter(e["operators"]) for e in examples(bug["fixed"])]
    for example in sorted(examples(bug["buggy"]), key=lambda e: -len(e["operators"])):
        operators: Counter[str] = Counter(example["operators"])
        if operators.total() >= 2 and operators <= wanted and operators not in fixed:
            return str(example["input"])
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", help="only these")
    parser.add_argument("--at-least", type=int, default=0, help="fail if fewer are found")
    options = parser.parse_args()
    with (ROOT / "corpus/known-bugs.tsv").open() as table:
        bugs = list(csv.DictReader(table, delimiter="\t"))
    bugs = [bug for bug in bugs if bug["package"] in (options.packages or [bug["package"]])]
    runs = {(b["package"], v): b for b in bugs for v in (b["buggy"], b["fixed"]) if v != "-"}
    with ThreadPoolExecutor(2) as pool:
        examples = pool.map(lambda key: check(runs[key], key[1]), runs)
        reports = dict(zip(runs, examples, strict=True))
    found = 0
    for bug in bugs:
        example = witness(bug, reports)
        found += example is not None
        verdict = f"found as `{example}`" if example else "NOT FOUND"
        print(f"{bug['package']} {bug['buggy']}: `{bug['input']}` {verdict}")
    print(f"{found} of {len(bugs)} known bugs found")
    return 0 if found >= options.at_least else 1


if __name__ == "__main__":
    sys.exit(main())
