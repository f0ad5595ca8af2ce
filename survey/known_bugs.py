"""Scores `check` on the bugs of corpus/known-bugs.tsv, of which it gets no hint.

A bug counts if an error of the buggy release has an example with just its operators and its wrong
reading, and no error of the fixed release has that example.
"""

import csv
import json
import re
import subprocess
from collections.abc import Callable
from typing import Any

from checking import FIXITY, Result
from labels import Plain
from subjects import ROOT, Subject

Bug = dict[str, str]


def parsed(bug: Bug, text: str, form: str) -> str:
    place = [] if bug["context"] == "-" else ["--context", bug["context"]]
    command = [str(FIXITY), "parse", "-d", bug["dialect"], *place, "--format", form, "--", text]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()


def skeleton(text: str) -> str:
    """Without its spaces, and with one mark for any operand."""
    return re.sub(r"\$?\b([a-z]|\d+)\b", "_", text).replace(" ", "")


def is_witness(bug: Bug, case: dict[str, Any]) -> bool:
    """`observed` is a grouping; or REJECT; or else a printer's output, which may not parse."""
    meant = bug["observed"] if bug["expected"] == "REJECT" else bug["expected"]
    grouped = parsed(bug, meant, "parens")
    if bug["expected"] == "REJECT":
        operators = re.findall(r'"operator":("[^"]*")', parsed(bug, meant, "json"))
        is_same = sorted(map(json.loads, operators)) == sorted(case["operators"])
        is_same = is_same and case["expected"].startswith("error")
    else:
        is_same = skeleton(case["expected"]) == skeleton(grouped)
    if not is_same or bug["observed"] == "REJECT":
        return is_same and case["actual"].startswith("error")
    # What the language refuses is either a grouping, which lacks only its outer parentheses, or output.
    observed = bug["observed"]
    readings = (parsed(bug, observed, "parens") or observed, f"({observed})")
    return skeleton(case["actual"]) in map(skeleton, readings)


def witnesses(bug: Bug, result: Result) -> list[str]:
    def tokens(text: str) -> list[str]:
        return sorted(re.sub(r"[_()]", "", skeleton(text)))

    return [
        case["input"]
        for error in result.errors
        # A failure that also shows in no context is reported there.
        if error["examples"][0]["context"] in (bug["context"], "expression")
        for case in error["cases"]
        if tokens(case["input"]) == tokens(bug["input"]) and is_witness(bug, case)
    ]


def verdict_on(bug: Bug, buggy: Result, fixed: Result | None) -> tuple[bool, str]:
    examples = witnesses(bug, buggy)
    if not examples:
        return False, "NOT FOUND"
    if fixed is None:
        return True, f"found as `{examples[0]}`"
    left = witnesses(bug, fixed)
    mended = [example for example in examples if example not in left]
    if fixed.outcome != "judged" or not mended:
        return False, "NOT SHOWN TO BE FIXED"
    rest = f"has other errors: {len(fixed.errors)}" if fixed.errors else "passes"
    return True, f"found as `{mended[0]}`; {bug['fixed']} {rest}"


def score(subjects: list[Subject], check_all: Callable[[list[Subject]], list[Result]]) -> int:
    """Prints a line for each bug of these subjects, and returns how many were found."""
    by_name = {subject.name: subject for subject in subjects}
    with (ROOT / "corpus/known-bugs.tsv").open() as table:
        bugs = [row for row in csv.DictReader(table, dialect=Plain) if row["subject"] in by_name]
    releases = {
        (bug["subject"], version): by_name[bug["subject"]].at_version(version)
        for bug in bugs
        for version in (bug["buggy"], bug["fixed"])
        if version != "-"
    }
    results = dict(zip(releases, check_all(list(releases.values())), strict=True))
    found = []
    for bug in bugs:
        buggy, fixed = (
            results[bug["subject"], bug["buggy"]],
            results.get((bug["subject"], bug["fixed"])),
        )
        is_found, verdict = verdict_on(bug, buggy, fixed)
        found += [bug] if is_found else []
        print(f"{bug['subject']} {bug['buggy']}: `{bug['input']}` {verdict}")
    reported = [bug for bug in bugs if bug["report"] != "-" and bug["fixed"] != "-"]
    print(f"{len(found)} of {len(bugs)} known bugs found")
    count = sum(bug in found for bug in reported)
    print(f"{count} of the {len(reported)} that others reported and fixed")
    return len(found)
