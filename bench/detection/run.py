"""Plants faults, and times fixity and two peers to each one. docs/detection.md gives the method."""

import argparse
import json
import os
import re
import subprocess
import sys
import time
import tomllib
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import partial
from multiprocessing import Queue
from pathlib import Path
from typing import Any

import grammar
import mutants
import mutation
import plant
import summary
import tables
from meter import BUILD, FIXITY, METER, WORK, Fault, planted, started

REFERENCES = ("pratt", "shunting", "tree-sitter")
# Grammarinator's --max-depth. Its docs leave the choice open, so each of these is a peer's run.
DEPTHS = (4, 6, 8)


def all_faults() -> Iterator[Fault]:
    for code in plant.code_faults():
        yield Fault(code.name, code.dialect, {"PLANTED_FAULT": str(code.number)}, "code")
    made = [(d, *fault) for d in ("javascript", "math") for fault in tables.table_faults(d)]
    (WORK / "tables").mkdir(exist_ok=True)
    for number, (dialect, name, table) in enumerate(made):
        file = WORK / f"tables/{number}.toml"
        file.write_text(tables.write_table(table))
        if subprocess.run([FIXITY, "parse", "-d", file, "a"], capture_output=True).returncode == 0:
            switches = {"PLANTED_TABLE": str(file), "PLANTED_REFERENCE": REFERENCES[number % 3]}
            yield Fault(f"{dialect}: {name}", dialect, switches, "table")


def commands_of(tool: str, dialect: str, seed: int) -> list[list[str]]:
    """A tool's processes, each piped into the next."""
    if tool == "fixity":
        return [
            [FIXITY, "fuzz", "-d", dialect, "--jobs", "1", "--seed", str(seed), "--time", "30s"]
        ]
    if tool == "libfuzzer":
        start = WORK / "seeds" / dialect
        options = [f"-seed={seed}", f"-dict={start}.dict", ".", str(start)]
        return [[str(BUILD / "fixity-peer-libfuzzer"), *options]]
    generate = [str(WORK / f"grammarinator/generate-{dialect}"), "--stdout", "-n", str(10**8)]
    # It seeds each test with the seed plus the test's number.
    generate += ["--random-seed", str(seed * 10**8), "--max-depth", tool.split("-")[1]]
    return [[*generate, "--memo-size", "1000"], [str(BUILD / "fixity-peer-lines")]]


def time_to_detection(tool: str, fault: Fault, seed: int, limit: float) -> summary.Run:
    with planted(fault) as (options, meter), ExitStack() as processes:
        start, pipe = time.monotonic_ns(), None
        for command in commands_of(tool, fault.dialect, seed):
            last = processes.enter_context(
                started(command, stdin=pipe, stdout=subprocess.PIPE, **options)
            )
            pipe = last.stdout
        while True:
            time.sleep(0.02)
            ended = last.poll() is not None
            cases, cases_at_detection, detected = METER.unpack(meter[:])
            if cases_at_detection:
                return summary.Run((detected - start) / 1e9, cases_at_detection, found=True)
            if ended and fault.kind == "double":
                return summary.Run((time.monotonic_ns() - start) / 1e9, cases, found=True)
            if ended:
                raise RuntimeError(f"{tool} ended with {last.returncode} on '{fault.name}'")
            if time.monotonic_ns() > start + limit * 1e9:
                return summary.Run(limit, cases, found=False)


def median_run(tool: str, fault: Fault, seeds: int, limit: float) -> summary.Run:
    """Once most seeds have reached the limit, so has the median, and the rest are not run."""
    runs: list[summary.Run] = []
    for seed in range(1, seeds + 1):
        if 2 * sum(not run.found for run in runs) <= seeds:
            runs.append(time_to_detection(tool, fault, seed, limit))
    return sorted(runs, key=lambda run: run.seconds)[seeds // 2]


def fails_on_pairs(fault: Fault) -> bool:
    """Whether it shows on any input of one or two operators."""
    command = [FIXITY, "check", "--depth", "2", "-d", fault.dialect]
    with planted(fault) as (options, meter), started(command, **options) as check:
        while check.poll() is None and not METER.unpack(meter[:])[1]:
            time.sleep(0.02)
        return bool(METER.unpack(meter[:])[1])


def reported_example(fault: Fault) -> dict[str, Any] | None:
    """The smallest example among the cases that a campaign writes in its first second of finding."""
    (command,) = commands_of("fixity", fault.dialect, seed=1)
    with planted(fault) as (options, _):
        findings = Path(options["cwd"], "fixity-campaign/findings")
        with started(command, **options) as campaign:
            while campaign.poll() is None and not list(findings.glob("*.toml")):
                time.sleep(0.02)
            time.sleep(1)
        cases = [tomllib.loads(file.read_text())["case"][0] for file in findings.glob("*.toml")]
    return min(cases, key=lambda case: len(case["operators"]), default=None)


def changes_nothing(fault: Fault) -> bool:
    if fault.kind != "table":
        return False
    sound = Fault("none", fault.dialect, {}, "none")
    with planted(sound) as (options, _):
        command = [FIXITY, "diff", fault.dialect, fault.switches["PLANTED_TABLE"]]
        return subprocess.run(command, capture_output=True, check=False, **options).returncode == 0


def measure(fault: Fault, tools: list[str], seeds: int, limit: float) -> summary.Row:
    # No tool may find a fault that changes nothing, so one short run of each confirms that.
    inert = changes_nothing(fault)
    runs = {
        tool: median_run(tool, fault, *((1, 0.5) if inert else (seeds, limit))) for tool in tools
    }
    inert = inert and not any(run.found for run in runs.values())
    example = None if inert else reported_example(fault)
    deep = fault.kind == "code" and example is not None and len(example["operators"]) >= 3
    deep = deep and not fails_on_pairs(fault)
    row = summary.Row(
        fault.name, fault.kind, inert, deep, example["input"] if example else None, runs
    )
    print(summary.line(row), file=sys.stderr)
    return row


def write_seeds(dialect: str) -> None:
    """The dictionary and the seeds that fixity gives its own libFuzzer target."""
    folder = WORK / "seeds" / dialect
    folder.mkdir(parents=True, exist_ok=True)
    export = [FIXITY, "export", "-d", dialect, "--format"]
    folder.with_suffix(".dict").write_bytes(subprocess.check_output([*export, "dict"]))
    singles = subprocess.check_output([*export, "jsonl", "--depth", "1"], text=True).splitlines()
    inputs = {
        tuple(case["operators"]): case["input"] for case in map(json.loads, reversed(singles))
    }
    listed = plant.ROOT / f"corpus/seeds/{dialect}.txt"
    lines = listed.read_text().splitlines() if listed.exists() else []
    for number, text in enumerate([*inputs.values(), *lines]):
        (folder / str(number)).write_text(text)


def take_a_core(cores: "Queue[int]") -> None:
    os.sched_setaffinity(0, {cores.get()})


def prepare(faults: list[Fault], options: argparse.Namespace) -> Callable[[Fault], summary.Row]:
    peers = [] if options.no_peers else ["libfuzzer", *(f"grammarinator-{d}" for d in DEPTHS)]
    for dialect in sorted({fault.dialect for fault in faults}) if peers else []:
        write_seeds(dialect)
        grammar.build_generator(dialect, WORK / "grammarinator")
    return partial(measure, tools=["fixity", *peers], seeds=options.seeds, limit=options.limit)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--only", default="", metavar="REGEX", help="the faults to plant, by name")
    parser.add_argument("--no-peers", action="store_true", help="run fixity alone")
    parser.add_argument("--seeds", type=int, default=5, help="runs of each tool on each fault")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run, up to 30")
    parser.add_argument("--mutants", choices=["open", "held-back", "all"], help="score these")
    parser.add_argument("--doubles", type=int, default=36, help="how many have two conditions")
    options = parser.parse_args()
    every = mutants.all_mutants()
    plant.build_scratch(WORK, [mutant.switch for mutant in every])
    cores: Queue[int] = Queue()
    for core in os.sched_getaffinity(0):
        cores.put(core)
    with ProcessPoolExecutor(len(os.sched_getaffinity(0)), None, take_a_core, (cores,)) as pool:
        if options.mutants:
            wanted = {"open": [False], "held-back": [True], "all": [False, True]}[options.mutants]
            chosen = [m for m in every if m.held_back in wanted and re.search(options.only, m.name)]
            result = mutation.score(chosen, options.limit, pool.map)
        else:
            faults = [*all_faults(), *mutation.double_faults(every, options.doubles, pool.map)]
            faults = [fault for fault in faults if re.search(options.only, fault.name)]
            if not faults:
                parser.error("no fault has such a name")
            result = summary.summarize(list(pool.map(prepare(faults, options), faults)))
    as_json = options.json or options.mutants
    print(json.dumps(result, indent=2) if as_json else summary.as_text(result))
    return 1 if result["survivors"] else 0


if __name__ == "__main__":
    sys.exit(main())
