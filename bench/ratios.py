"""Measures fixity's speed as ratios within one run. docs/performance.md explains each."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from questions import first_finding_questions, questions_per_case

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build/release"
WORK = ROOT / "build/bench"
DIALECTS = ("javascript", "math")
STEPS = ("pratt", "shunting", "tree-sitter", "printer", "comparison")


@dataclass
class Loop:
    microseconds: float = 0
    allocations: int = 0
    peak_kib: float = 0


def install_packages() -> None:
    WORK.mkdir(exist_ok=True)
    npm = ["npm", "install", "--silent", "--ignore-scripts", "--legacy-peer-deps", "--prefix", "."]
    packages = ["acorn@8.15.0", "mathjs@14.8.1", "tree-sitter-javascript@0.25.0"]
    subprocess.run(npm + packages, cwd=WORK, check=True)
    subprocess.run([sys.executable, "-m", "venv", "python"], cwd=WORK, check=True)
    subprocess.run(["python/bin/pip", "install", "--quiet", "ruff==0.17.8"], cwd=WORK, check=True)
    shutil.copy(ROOT / "examples/javascript/adapter.js", WORK / "javascript.js")
    shutil.copy(ROOT / "bench/mathjs.js", WORK / "math.js")


def inner_loops(pattern: str, repetitions: int, seconds: float) -> dict[str, Loop]:
    """The benchmarks that match, by name.

    Short repetitions in a random order give each benchmark the same share of a noisy machine."""
    grammar = {"FIXITY_BENCH_GRAMMAR": str(WORK / "node_modules/tree-sitter-javascript")}
    command = [
        str(BUILD / "fixity-bench"),
        "--benchmark_format=json",
        f"--benchmark_filter={pattern}",
        f"--benchmark_repetitions={repetitions}",
        f"--benchmark_min_time={seconds}",
        "--benchmark_enable_random_interleaving=true",
    ]
    output = subprocess.check_output(command, env=os.environ | grammar)
    rows = [row for row in json.loads(output)["benchmarks"] if row["run_type"] == "iteration"]
    loops: dict[str, Loop] = defaultdict(Loop)
    for row in rows:
        loops[row["name"]].microseconds += 1e6 / row["items_per_second"] / repetitions
        loops[row["name"]].allocations += int(row.get("allocations", 0))
        loops[row["name"]].peak_kib += row.get("peak_kib", 0) / repetitions
    return dict(sorted(loops.items()))


def timed(command: list[str], **options: Any) -> tuple[float, str]:
    start = time.monotonic()
    run = subprocess.run(
        command, cwd=WORK, text=True, stderr=subprocess.PIPE, check=False, **options
    )
    if run.returncode > 1:
        raise RuntimeError(run.stderr)
    return time.monotonic() - start, run.stdout


def subject_utilization(dialect: str) -> float:
    """The subject's time over the lines of a check, read from a file, over the check's own time."""
    # The default suite for math is over before Node has warmed up.
    depth = ["--depth", "4"] if dialect == "math" else []
    check = [str(BUILD / "fixity"), "check", "-d", dialect, *depth, "--jobs", "1", "--cmd"]
    lines = WORK / "lines.txt"
    lines.unlink(missing_ok=True)
    timed([*check, f"tee -a lines.txt | node {dialect}.js"], stdout=subprocess.DEVNULL)
    alone = driven = 0.0
    for _ in range(3):
        with lines.open() as source, tempfile.TemporaryFile() as sink:
            alone += timed(["node", f"{dialect}.js"], stdin=source, stdout=sink)[0]
        driven += timed([*check, f"node {dialect}.js"], stdout=subprocess.DEVNULL)[0]
    return alone / driven


def check_vs_one_pass() -> float:
    """A check on two jobs, over one process of the same subject that reads the suite once."""
    subject = [sys.executable, str(ROOT / "bench/slow_subject.py")]
    suite = timed([str(BUILD / "fixity"), "export", "-d", "python"], stdout=subprocess.PIPE)[1]
    inputs = "".join(json.loads(line)["input"] + "\n" for line in suite.splitlines())
    with tempfile.TemporaryFile() as sink:
        one_pass = timed(subject, input=inputs, stdout=sink)[0]
    check = [str(BUILD / "fixity"), "check", "-d", "python", "--jobs", "2"]
    return timed([*check, "--cmd", shlex.join(subject)], stdout=subprocess.DEVNULL)[0] / one_pass


def campaign_rate(dialect: str | None, jobs: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(BUILD / "fixity"), "fuzz", "--seed", "1"]
        command += ["-d", dialect, "--time", "10s"] if dialect else []
        seconds, report = timed(
            [*command, "--jobs", str(jobs), "--dir", folder, "--json", "-"], stdout=subprocess.PIPE
        )
    return float(json.loads(report)["cases"]) / seconds


def in_place_vs_one_each() -> float:
    """One process for each input is stopped after a while, since it would take minutes."""

    def rate(*subject: str) -> float:
        check = [
            str(BUILD / "fixity"),
            "check",
            "-d",
            "python",
            "--reply",
            "source",
            "--samples",
            "full",
        ]
        start = time.monotonic()
        run = subprocess.run(
            [*check, *subject, "--json", "-"], cwd=WORK, capture_output=True, check=False
        )
        return int(json.loads(run.stdout)["cases"]) / (time.monotonic() - start)

    ruff = "python/bin/ruff format"
    return rate("--cmd", f"{ruff} @@.py", "--in-place") / rate(
        "--cmd", f"{ruff} - < @@.py", "--time", "30s"
    )


def target_rate(target: str) -> float:
    """Cases per second of a libFuzzer target, from an empty corpus and with a campaign's flags."""
    (program,) = BUILD.rglob(f"fixity-fuzz-{target}")
    with tempfile.TemporaryDirectory() as folder:
        command = [
            str(program),
            "-seed=1",
            "-max_total_time=20",
            "-print_final_stats=1",
            "-use_cmp=0",
        ]
        dictionary = WORK / "dictionary"
        dictionary.write_text(
            timed(
                [str(BUILD / "fixity"), "export", "-d", "javascript", "--format", "dict"],
                stdout=subprocess.PIPE,
            )[1]
        )
        command += (
            ["-max_len=8192"] if target == "table" else ["-max_len=400", f"-dict={dictionary}"]
        )
        command.append(folder)
        log = subprocess.run(
            command, capture_output=True, text=True, errors="replace", check=True
        ).stderr
    return float(log.partition("stat::average_exec_per_sec:")[2].split()[0])


def growth(step: str) -> dict[str, float]:
    loops = inner_loops(f"^scaling/{step}/", 3, 0.1)
    small, large = (loops[f"scaling/{step}/{n}"] for n in (10**5, 10**6))
    return {
        "time": round(large.microseconds / small.microseconds, 1),
        "memory": round(large.peak_kib / small.peak_kib, 1),
    }


def campaign_rates(dialect: str) -> tuple[float, float]:
    """On one job, and on two."""
    one, two, two_again, one_again = (campaign_rate(dialect, jobs) for jobs in (1, 2, 2, 1))
    return (one + one_again) / 2, (two + two_again) / 2


def measure() -> dict[str, Any]:
    rows = inner_loops("^(javascript|math)/", 100, 0.01)

    def worse(name: str, mark: str) -> float:
        return min(
            rows[f"{d}/{mark}"].microseconds / rows[f"{d}/{name}"].microseconds for d in DIALECTS
        )

    pipeline_microseconds = min(rows[f"{d}/pipeline"].microseconds for d in DIALECTS)
    ratios = {
        "pratt_vs_tree_sitter": worse("pratt", "bare"),
        "shunting_vs_tree_sitter": worse("shunting", "bare"),
        "pipeline_vs_tree_sitter": worse("pipeline", "bare"),
        "damaged_vs_valid": worse("damaged", "pipeline"),
        "subject_utilization": min(map(subject_utilization, DIALECTS)),
        "two_jobs_vs_one": min(two / one for one, two in map(campaign_rates, DIALECTS)),
        "check_vs_one_pass": check_vs_one_pass(),
        "campaign_vs_pipeline": campaign_rate(None, 2) / 2 * pipeline_microseconds / 1e6,
        "in_place_vs_one_each": in_place_vs_one_each(),
        "questions_per_case": max(
            questions_per_case(BUILD / "fixity", d, f"node {d}.js", WORK) for d in DIALECTS
        ),
        "table_target_vs_text": target_rate("table") / target_rate("text"),
    }
    return {key: round(ratio, 2) for key, ratio in ratios.items()} | {
        "first_finding_questions": first_finding_questions(BUILD / "fixity", "postgres", WORK),
        "allocations_once_warm": sum(
            rows[f"{d}/{p}"].allocations for d in DIALECTS for p in STEPS[:2]
        ),
        "microseconds_per_input": {name: round(row.microseconds, 2) for name, row in rows.items()},
        "growth_for_ten_times_the_input": {step: growth(step) for step in STEPS},
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    as_json = parser.parse_args().json
    install_packages()
    results = measure()
    if as_json:
        print(json.dumps(results, indent=2))
        return
    for key, value in results.items():
        for name, figure in value.items() if isinstance(value, dict) else [("", value)]:
            print(f"{key} {name}".ljust(60), figure)


if __name__ == "__main__":
    main()
