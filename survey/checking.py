"""Checks one subject, and keeps the result so that a later run can resume."""

import dataclasses
import hashlib
import json
import os
import shutil
import subprocess
import time
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from subjects import ROOT, WORK, Subject, install

FIXITY = Path(os.environ.get("FIXITY", ROOT / "build/release/fixity"))
# One copy each, since the survey runs a subject on each core.
COMMON = ["--jobs", "1"]


@dataclasses.dataclass
class Result:
    """`outcome` is "judged", "not installed" or "not judged"; `why` goes with the last two."""

    outcome: str
    why: str = ""
    seconds: float = 0
    report: dict[str, Any] = dataclasses.field(default_factory=dict)

    @property
    def errors(self) -> list[dict[str, Any]]:
        return [f for f in self.report.get("findings", []) if f["severity"] == "error"]


@cache
def build_hash() -> str:
    return hashlib.sha256(FIXITY.read_bytes()).hexdigest()


def check(subject: Subject, reuse: str) -> Result:
    """`reuse` is "same" for a result of this very build, "any" for one of any build, or "none"."""
    folder = WORK / "results" / subject.name
    stored = folder / "result.json"
    key = {"subject": repr((subject.install, subject.attach, subject.arguments()))}
    key["build"] = build_hash()
    if stored.exists() and reuse != "none":
        old = json.loads(stored.read_text())
        if old["subject"] == key["subject"] and (reuse == "any" or old["build"] == key["build"]):
            return Result(**old["result"])
    if trouble := install(subject):
        return Result("not installed", trouble)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    start = time.monotonic()
    run = subprocess.run(
        [str(FIXITY), *subject.arguments(), *COMMON, "--dir", str(folder), "--json", "-"],
        cwd=subject.folder,
        env=subject.environment(),
        capture_output=True,
        text=True,
        errors="replace",
    )
    (folder / "report.txt").write_text(run.stderr)
    result = Result("judged", "", time.monotonic() - start, json.loads(run.stdout or "{}"))
    if run.returncode not in (0, 1):
        result.outcome = "not judged"
        result.why = run.stderr[run.stderr.rfind("\nerror: ") + 1 :].strip()
    for finding in result.errors:
        # The report has one example for each set of operators, and the case has all.
        finding["cases"] = tomllib.loads(Path(finding["file"]).read_text())["case"]
    stored.write_text(json.dumps(key | {"result": dataclasses.asdict(result)}))
    return result
