"""Scores the default campaign on the mutants. docs/detection.md gives the method."""

import sys
import time
import tomllib
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from meter import FIXITY, METER, Fault, planted, started
from mutants import Mutant
from plant import HERE

CONDITIONS = [
    "three items",
    "three brackets",
    "many words",
    "a number",
    "a string",
    "an empty list",
]
Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]


def as_fault(mutant: Mutant, dialect: str = "", condition: str = "") -> Fault:
    switches = {"PLANTED_FAULT": str(mutant.number), "PLANTED_CONDITION": condition}
    name = f"{mutant.name} {mutant.file}:{mutant.line} {mutant.change}"
    return Fault(name + (f", given {condition}" if condition else ""), dialect, switches, "double")


def is_killed(job: tuple[Fault, float]) -> bool:
    """Whether a campaign of this length sees the fault, or fails to end well."""
    fault, seconds = job
    command = [FIXITY, "fuzz", "--jobs", "1", "--seed", "1", "--time", f"{seconds}s"]
    with planted(fault) as (options, meter), started(command, **options) as campaign:
        cases, moved = 0, time.monotonic()
        while campaign.poll() is None:
            time.sleep(0.01)
            now, detected, _ = METER.unpack(meter[:])
            if now != cases:
                cases, moved = now, time.monotonic()
            # A campaign reports a hang too, but only after half a minute.
            if detected or time.monotonic() > moved + 5:
                return True
        return campaign.returncode != 0


def score(mutants: list[Mutant], seconds: float, each: Map) -> dict[str, Any]:
    reasons = tomllib.loads((HERE / "survivors.toml").read_text())
    kind_of = {name: kind for kind, entries in reasons.items() for name in entries}
    killed = list(each(is_killed, [(as_fault(mutant), seconds) for mutant in mutants]))
    result: dict[str, Any] = {"survivors": []}
    for mutant, dead in zip(mutants, killed, strict=True):
        outcome = "killed" if dead else kind_of.get(mutant.name, "unexplained")
        counts = result.setdefault("held_back" if mutant.held_back else "open", {})
        counts[outcome] = counts.get(outcome, 0) + 1
        if outcome == "unexplained":
            result["survivors"].append(as_fault(mutant).name)
    return result


def double_faults(mutants: list[Mutant], count: int, each: Map) -> list[Fault]:
    """Mutants of the parsing loops that `javascript` can show, each only under a condition."""
    candidates = sorted((m for m in mutants if "/dialect/" not in m.file), key=lambda m: m.name)
    chosen: list[Mutant] = []
    for first in range(0, len(candidates), count):
        part = candidates[first : first + count] if len(chosen) < count else []
        jobs = [(as_fault(mutant, "javascript", "any input"), 0.5) for mutant in part]
        chosen += [m for m, dead in zip(part, each(disagrees, jobs), strict=True) if dead]
    print(f"{len(chosen[:count])} faults with two conditions", file=sys.stderr)
    return [
        as_fault(mutant, "javascript", CONDITIONS[number % len(CONDITIONS)])
        for number, mutant in enumerate(chosen[:count])
    ]


def disagrees(job: tuple[Fault, float]) -> bool:
    """Whether its first sign is a disagreement. The meter cannot time a crash or a hang."""
    fault, seconds = job
    command = [FIXITY, "fuzz", "-d", fault.dialect, "--engine", "sweep", "-j1", "--seed", "99"]
    with planted(fault) as (options, meter), started(command, **options):
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and not METER.unpack(meter[:])[1]:
            time.sleep(0.01)
        return bool(METER.unpack(meter[:])[1])
