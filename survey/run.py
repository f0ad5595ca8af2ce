"""Holds fixity to public packages. docs/survey.md gives the method."""

import argparse
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor

import blind
import known_bugs
import publish
from checking import Result, check
from confirming import confirm
from labels import Surveyed, attach_labels, figures, labelled_inputs, load_labels
from subjects import Subject, load_subjects


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/survey", description=__doc__)
    parser.add_argument("names", nargs="*", help="only the subjects that these regexes match whole")
    parser.add_argument(
        "--part",
        choices=["open", "blind", "held-back"],
        help="only the blind subjects, or only the others; held-back is the same as blind",
    )
    parser.add_argument(
        "--reuse",
        choices=["same", "any", "none"],
        default="same",
        help="which stored results to keep: by default, those of this very build",
    )
    parser.add_argument(
        "--blind", action="store_true", help="print the figures of survey/blind.tsv; run nothing"
    )
    parser.add_argument("--known-bugs", action="store_true", help="score corpus/known-bugs.tsv")
    parser.add_argument("--at-least", type=int, default=0, help="fail if fewer of those are found")
    parser.add_argument(
        "--confirm", action="store_true", help="ask the real languages about each error's example"
    )
    parser.add_argument("--publish", action="store_true", help="rewrite the pages in docs/")
    options = parser.parse_args()
    if options.publish and (options.names or options.part):
        parser.error("--publish takes the whole survey")
    return options


def check_all(subjects: list[Subject], reuse: str) -> list[Result]:
    def check_one(subject: Subject) -> Result:
        result = check(subject, reuse)
        told = f"{len(result.errors)} errors" if result.outcome == "judged" else result.outcome
        print(f"{subject.name}: {told} in {result.seconds:.0f} s", file=sys.stderr, flush=True)
        return result

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(check_one, subjects))


def news_of(surveyed: Surveyed) -> list[str]:
    name, result = surveyed.subject.name, surveyed.result
    news = [f"{result.outcome}: {name}: {result.why}"] if result.outcome != "judged" else []
    news += [
        f"new: {name}: `{labelled_inputs(error)[0]}`: {error['message']}"
        for error, label in surveyed.errors
        if not label
    ]
    return news + [f"vanished: {name}: `{old.input}`, {old.label}" for old in surveyed.vanished]


def main() -> int:
    options = read_options()
    if options.blind:
        print(*(f"{name}: {count}" for name, count in blind.figures().items()), sep="\n")
        return 0
    subjects = [
        subject
        for subject in load_subjects()
        if any(re.fullmatch(name, subject.name) for name in options.names or [".*"])
        and (options.part is None or subject.blind == (options.part != "open"))
    ]
    if not subjects:
        sys.exit("error: no subject of survey/packages.toml has such a name")
    if options.known_bugs:
        found = known_bugs.score(subjects, lambda some: check_all(some, options.reuse))
        return 0 if found >= options.at_least else 1
    subjects = [subject for subject in subjects if not subject.only_for_known_bugs]
    labels = load_labels()
    results = check_all(subjects, options.reuse)
    every = [attach_labels(*pair, labels) for pair in zip(subjects, results, strict=True)]
    news = [line for surveyed in every for line in news_of(surveyed)]
    news += confirm(every) if options.confirm else []
    print(*news, *(f"{name}: {count}" for name, count in figures(every).items()), sep="\n")
    if options.publish:
        publish.write_pages(every)
    return 1 if news else 0


if __name__ == "__main__":
    sys.exit(main())
