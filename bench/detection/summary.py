"""Turns the detection runs into figures."""

from dataclasses import asdict, dataclass
from statistics import geometric_mean
from typing import Any


@dataclass
class Run:
    seconds: float
    cases: int
    found: bool


@dataclass
class Row:
    name: str
    kind: str
    inert: bool
    deep: bool
    example: str | None
    runs: dict[str, Run]


def line(row: Row) -> str:
    if row.inert:
        return f"{row.name}\n    changes no behaviour"
    cells = [
        f"{tool} {'' if run.found else '>'}{run.seconds:.3f} s, {run.cases:,}"
        for tool, run in row.runs.items()
    ]
    example = repr(row.example) if row.example else "NOT REPORTED"
    return f"{row.name}{' (deep)' if row.deep else ''}: {example}\n    {' | '.join(cells)}"


def figures(rows: list[Row]) -> dict[str, Any]:
    """A run that reached the limit counts as the limit, which favours whoever reached it."""
    tools = list(rows[0].runs)
    result: dict[str, Any] = {"faults": len(rows), "tools": {}}
    for tool in tools:
        runs = [row.runs[tool] for row in rows]
        result["tools"][tool] = {
            "found": sum(run.found for run in runs),
            "seconds": round(geometric_mean(run.seconds for run in runs), 4),
            "cases": round(geometric_mean(max(run.cases, 1) for run in runs)),
        }
    if peers := tools[1:]:
        own = geometric_mean(row.runs["fixity"].seconds for row in rows)
        better = min(result["tools"][peer]["seconds"] for peer in peers)
        quickest = geometric_mean(min(row.runs[peer].seconds for peer in peers) for row in rows)
        result["sooner_than_better_peer"] = round(better / own, 1)
        result["sooner_than_quickest_peer_on_each"] = round(quickest / own, 1)
    return result


def summarize(rows: list[Row]) -> dict[str, Any]:
    live = [row for row in rows if not row.inert]
    groups = {
        "table": [row for row in live if row.kind == "table"],
        "code": [row for row in live if row.kind == "code"],
        "deep": [row for row in live if row.deep],
        "double": [row for row in live if row.kind == "double"],
    }
    return {
        "survivors": [r.name for r in live if not r.example or not r.runs["fixity"].found],
        "change_no_behaviour": [row.name for row in rows if row.inert],
        "groups": {name: figures(members) for name, members in groups.items() if members},
        "faults": [asdict(row) for row in live],
    }


def as_text(result: dict[str, Any]) -> str:
    lines = []
    for name, group in result["groups"].items():
        lines.append(f"{group['faults']} {name} faults, by geometric mean of the medians:")
        for tool, cell in group["tools"].items():
            lines.append(
                f"  {tool:<18}found {cell['found']:>3}{cell['seconds']:>9.3f} s{cell['cases']:>10,} cases"
            )
        lines += [f"  {key}: {value}" for key, value in group.items() if key.startswith("sooner")]
    lines.append(f"Changed no behaviour: {len(result['change_no_behaviour'])}")
    return "\n".join([*lines, f"Survivors: {', '.join(result['survivors']) or 'none'}"])
