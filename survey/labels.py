"""The labels of labels.tsv, and the figures that follow from them."""

import csv
import dataclasses
from collections import Counter
from typing import Any

from checking import Result
from subjects import HERE, Subject

LABELS = ("true", "duplicate", "false", "lenient")


@dataclasses.dataclass(frozen=True)
class Label:
    subject: str
    input: str
    label: str
    same_as: str
    why: str


@dataclasses.dataclass
class Surveyed:
    """A subject's errors, each with its label if it has one, and the labels that have no error."""

    subject: Subject
    result: Result
    errors: list[tuple[dict[str, Any], Label | None]]
    vanished: list[Label]

    @property
    def bugs(self) -> list[dict[str, Any]]:
        """One that another subject of the same package shows too counts there."""
        return [
            e for e, label in self.errors if label and label.label == "true" and not label.same_as
        ]


def load_labels() -> list[Label]:
    with (HERE / "labels.tsv").open() as table:
        labels = [Label(**row) for row in csv.DictReader(table, dialect=Plain)]
    for line, label in enumerate(labels, start=2):
        if label.label not in LABELS:
            raise ValueError(
                f"labels.tsv:{line}: `{label.label}` is not one of {', '.join(LABELS)}"
            )
    return labels


class Plain(csv.excel_tab):
    quoting = csv.QUOTE_NONE


def labelled_inputs(error: dict[str, Any]) -> list[str]:
    """As labels.tsv has them: `a in b`, or in a context `for-init: a in b`."""
    context = error["examples"][0]["context"]
    place = "" if context == "expression" else f"{context}: "
    return [place + case["input"] for case in error["cases"]]


def attach_labels(subject: Subject, result: Result, labels: list[Label]) -> Surveyed:
    """A label goes with an error's first example. If that has changed, any other will do."""
    left = [label for label in labels if label.subject == subject.name]
    found: dict[int, Label] = {}
    for most in (1, None):
        for number, error in enumerate(result.errors):
            # How deep an input must be to hang a parser depends on the machine.
            key = frozenset if error.get("kind") == "timeout" else str
            inputs = [key(text) for text in labelled_inputs(error)[:most]]
            label = next((label for label in left if key(label.input) in inputs), None)
            if label and number not in found:
                found[number] = label
                left.remove(label)
    errors = [(error, found.get(number)) for number, error in enumerate(result.errors)]
    return Surveyed(subject, result, errors, left if result.outcome == "judged" else [])


def figures(every: list[Surveyed]) -> dict[str, int]:
    counts = Counter(label.label if label else "unlabelled" for s in every for _, label in s.errors)
    troubled = [s for s in every if s.result.outcome != "judged" or s.subject.retried]
    packages = {s.subject.package for s in every}
    return {
        "packages": len(packages),
        "subjects": len(every),
        "packages judged at the first try": len(packages - {s.subject.package for s in troubled}),
        "errors": counts.total(),
        **{label: counts[label] for label in (*LABELS, "unlabelled")},
        "distinct bugs": sum(len(s.bugs) for s in every),
    }
