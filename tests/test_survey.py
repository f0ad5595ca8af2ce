"""The survey's data, and the parts of its runner that could miscount without a run showing it."""

import os
import sys
import unittest

from running import FIXITY, ROOT

if sys.version_info < (3, 11):
    raise unittest.SkipTest("the survey needs tomllib")
os.environ["FIXITY"] = FIXITY
sys.path.insert(0, str(ROOT / "survey"))

import blind
import known_bugs
import publish
from checking import Result
from labels import Label, attach_labels, figures, load_labels
from subjects import Subject, install, load_subjects

SUBJECT = Subject("x", "npm x@1", "node x(text)", "math")


def result_with(*cases):
    findings = [
        {
            "severity": "error",
            "message": "<b>",
            "cases": [case],
            "examples": [case | {"context": "expression"}],
        }
        for case in cases
    ]
    counts = {"cases": 9, "untestable": 0, "twin_only": 0}
    lists = {"findings": findings, "unsupported": [], "untestable_operators": []}
    return Result("judged", report=counts | lists)


def case(text, expected="", actual=""):
    return {"input": text, "expected": expected, "actual": actual, "operators": []}


class Survey(unittest.TestCase):
    def test_the_data_hangs_together(self):
        subjects = load_subjects()
        self.assertGreaterEqual(len({subject.package for subject in subjects}), 100)
        names = {subject.name for subject in subjects}
        for label in load_labels():
            self.assertLessEqual({label.subject, label.same_as or label.subject}, names)
        for subject in subjects:
            has_dialect = (ROOT / f"corpus/dialects/{subject.dialect}.toml").exists()
            self.assertTrue(has_dialect or "--reference" in subject.flags, subject.name)
            self.assertRegex(subject.version, r"^v?\d")

    def test_new_and_vanished_findings_are_told_and_not_counted_as_true(self):
        labels = [Label("x", text, "true", "", "") for text in ("a + b", "gone")]
        surveyed = attach_labels(SUBJECT, result_with(case("a + b"), case("a * b")), labels)
        self.assertEqual([label.input for label in surveyed.vanished], ["gone"])
        counts = figures([surveyed])
        self.assertEqual((counts["errors"], counts["true"], counts["unlabelled"]), (2, 1, 1))
        self.assertNotIn("<b>", publish.page([surveyed]))

    def test_a_known_bug_needs_its_operators_and_its_reading(self):
        bug = {"dialect": "math", "input": "-2^2", "observed": "(-2)^2", "expected": "-(2^2)"}
        bug["context"] = "-"
        for example, found in (
            (case("- a ^ b", "(- (a ^ b))", "((- a) ^ b)"), ["- a ^ b"]),
            (case("- a ^ b", "(- (a ^ b))", "error"), []),
            (case("+ a ^ b", "(+ (a ^ b))", "((+ a) ^ b)"), []),
        ):
            self.assertEqual(known_bugs.witnesses(bug, result_with(example)), found)

    def test_a_known_bug_must_be_gone_from_the_fixed_release(self):
        bug = {"dialect": "math", "input": "-2^2", "observed": "(-2)^2", "expected": "-(2^2)"}
        bug |= {"context": "-", "fixed": "2"}
        buggy = result_with(case("- a ^ b", "(- (a ^ b))", "((- a) ^ b)"))
        for fixed, counts in ((result_with(), True), (buggy, False), (Result("not judged"), False)):
            self.assertEqual(known_bugs.verdict_on(bug, buggy, fixed)[0], counts)

    def test_the_blind_figures_stand_as_they_came_out(self):
        counts = blind.figures()
        self.assertEqual(counts["subjects"], sum(subject.blind for subject in load_subjects()))
        for page in ("README.md", "docs/survey.md"):
            text = (ROOT / page).read_text()
            self.assertIn(f"{counts['false']} of {counts['errors']}", text)
            self.assertIn(f"{counts['verdicts at the first try']} of {counts['subjects']}", text)

    def test_a_package_that_cannot_be_installed_says_why(self):
        path, os.environ["PATH"] = os.environ["PATH"], ""
        self.addCleanup(os.environ.__setitem__, "PATH", path)
        self.assertIn("npm", install(SUBJECT))
