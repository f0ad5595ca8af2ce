"""The blind figures: those of blind.tsv, which has the first run of each blind subject."""

import csv
from collections import Counter, defaultdict

from labels import LABELS, Plain
from subjects import HERE

REMARKS = ("passed", "no verdict", "untrue headline", "buried")


def figures() -> dict[str, int]:
    by_subject: dict[str, Counter[str]] = defaultdict(Counter)
    with (HERE / "blind.tsv").open() as table:
        for line, row in enumerate(csv.DictReader(table, dialect=Plain), start=2):
            if row["label"] not in (*LABELS, *REMARKS):
                raise ValueError(f"blind.tsv:{line}: `{row['label']}` is no label")
            by_subject[row["subject"]][row["label"]] += 1
    total = sum(by_subject.values(), Counter[str]())
    return {
        "subjects": len(by_subject),
        "verdicts at the first try": len(by_subject) - total["no verdict"],
        "errors": sum(total[label] for label in LABELS),
        **{label: total[label] for label in LABELS},
        "runs with errors but no true one": sum(
            own["false"] + own["lenient"] > 0 and own["true"] == 0 for own in by_subject.values()
        ),
        "untrue headlines": total["untrue headline"],
        "buried bugs": total["buried"],
    }
