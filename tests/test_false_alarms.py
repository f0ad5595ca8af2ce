"""Kinds of false or duplicate finding that public packages have shown."""

import shlex
import sys

from running import FIXITY, ROOT, CommandTest, inputs_of
from test_replies import stand_in


def errors(report):
    return [finding for finding in report["findings"] if finding["severity"] == "error"]


class FalseAlarms(CommandTest):
    def check(self, dialect, habit, *flags, status=0):
        script = str(ROOT / "tests/subjects/likenesses.py")
        command = shlex.join([sys.executable, "-S", script, FIXITY, dialect, habit])
        return self.report("check", "-d", dialect, "--cmd", command, *flags, status=status)

    def test_a_run_that_is_flattened_through_parentheses(self):
        self.assertGreater(self.check("sqlite", "flat", "--only", "AND OR NOT")["cases"], 1000)

    def test_parentheses_that_the_parser_puts_in(self):
        self.assertEqual(self.check("math", "own-parentheses", "--depth", "2")["findings"], [])

    def test_an_arrow_whose_parentheses_leave_no_trace(self):
        self.assertEqual(self.check("javascript", "arrows", "--depth", "1")["unsupported"], [])

    def test_a_subject_that_takes_any_bare_text_gets_the_wrap(self):
        self.assertIn("--wrap", " ".join(self.check("php", "php", "--depth", "1")["notes"]))

    def test_one_fault_in_several_long_contexts_is_one_finding(self):
        report = self.check("math", "long-signs", status=1)
        self.assertEqual(len(report["findings"]), 1)
        self.assertLessEqual({"- - a * b", "- - a ^ b"}, set(inputs_of(report)))

    def test_an_operator_may_have_another_name_or_node_in_some_places(self):
        for dialect, habit, operators in (
            ("ruby", "sends", "_ . name, _ = _, _ .. _, _ ... _, ! _, ~ _, _ + _, _ * _, _ - _"),
            ("python", "nameless", "tuple + * or"),
            ("java", "types", "_ :: name, T :: name, _ + _, _ * _"),
            ("duckdb", "casts", "_ :: T, CAST ( _ AS T ), _ [ _ ], _ + _, _ * _"),
        ):
            with self.subTest(habit):
                report = self.check(dialect, habit, "--depth", "2", "--only", operators)
                self.assertEqual(report["findings"], [])

    def test_a_printer_that_regroups_sums_and_products_has_a_block_for_each(self):
        printed = "ast.unparse(ast.parse(text))"
        printed = f"re.sub(r'[+] [(](. [-+] .)[)]', r'+ \\1', {printed})"
        printed = f"re.sub(r'[*] [(](. [*/] .)[)]', r'* \\1', {printed})"
        flags = ["--reply", "source", "--only", "_ + _, _ - _, _ * _, _ / _", "--depth", "2"]
        report = self.report("check", "-d", "math", "--python", printed, *flags, status=1)
        self.assertEqual([f["operators"] for f in report["findings"]], [["_ * _"], ["_ + _"]])

    def test_a_printer_may_regroup_a_run_of_and(self):
        printer = "ast.unparse(ast.parse(text.replace('a and (b and c)', 'a and b and c')))"
        flags = ["--reply", "source", "--only", "and or", "--depth", "2"]
        self.assertEqual(
            self.report("check", "-d", "python", "--python", printer, *flags)["findings"], []
        )


class Leniency(CommandTest):
    def check(self, freed, *flags, status=1):
        self.write("loose.toml", f'name = "x"\nextends = "javascript"\nremove_limits = {freed}\n')
        narrow = ["--depth", "2", "--only", "??, ||, &&, **, -, _ ?. name, _ `t`"]
        return self.report(
            "check", "-d", "javascript", *stand_in("loose.toml"), *narrow, *flags, status=status
        )

    def test_two_operators_that_may_not_mix_are_one_error(self):
        self.assertEqual(len(errors(self.check(["_ ?? _", "_ || _"]))), 1)

    def test_a_habit_is_one_error_and_a_new_leniency_still_fails(self):
        habit = ["_ ?? _", "_ || _", "_ ** _", "_ `t`"]
        report = self.check(habit)
        self.assertEqual((len(errors(report)), len(report["findings"])), (1, 5))
        self.assertEqual(len(errors(self.check(habit, "--strict"))), 5)
        self.check(habit[:3], "--baseline", "known.toml", "--update-baseline", status=0)
        self.assertEqual(len(errors(self.check(habit, "--baseline", "known.toml"))), 1)

    def beside_a_worse_error(self, dialect, changes, operators):
        turned = '[[level]]\nat = "_ - _"\nassoc = "right"\n'
        self.write("loose.toml", f'name = "x"\nextends = "{dialect}"\n{changes}\n{turned}')
        check = ["check", "-d", dialect, *stand_in("loose.toml"), "--depth", "2"]
        report = self.report(*check, "--only", operators, status=1)
        return [(finding["kind"], finding["severity"]) for finding in report["findings"]]

    def test_beside_a_worse_error_only_a_leniency_that_decides_a_grouping_is_one(self):
        self.assertEqual(
            self.beside_a_worse_error("python", "strict_levels = false", "_ - _, _ * _, not _"),
            [("associativity", "error"), ("accepts-invalid", "warning")],
        )
        self.assertEqual(
            self.beside_a_worse_error("javascript", 'remove_limits = ["_ ** _"]', "**, -"),
            [("associativity", "error"), ("accepts-invalid", "error")],
        )
