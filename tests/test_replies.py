"""Reading what a subject says: no pass for a broken one, and no alarm for a sound one."""

import shlex
import sys

from running import FIXITY, ROOT, CommandTest, inputs_of, toy

PAIRS = ["check", "-d", "python", "--depth", "2"]
SMALL = ["check", "-d", "python", "--samples", "small"]


def habit(kind, name):
    command = shlex.join([sys.executable, "-S", str(ROOT / "tests/subjects/habits.py"), kind, name])
    return ["--cmd", command, "--reply", kind]


def stand_in(dialect, form="sexpr"):
    """A parser for any dialect, which is fixity's own."""
    return ["--cmd", shlex.join([FIXITY, "parse", "-d", dialect, "--format", form, "--lines", "-"])]


def first_examples(report):
    return [(f["examples"][0]["input"], f["examples"][0]["actual"]) for f in report["findings"]]


class Trees(CommandTest):
    def test_sound_trees_are_read_whatever_their_habits(self):
        for name in ("numbered", "root-fields", "balanced", "long-errors"):
            with self.subTest(name):
                report = self.report(*SMALL, *habit("tree", name))
                self.assertEqual((report["findings"], report["unsupported"]), ([], []))
                self.assertLess(report["untestable"] + report["twin_only"], 20)

    def test_kinds_may_be_numbers_at_the_root(self):
        report = self.report("check", "-d", "math", *toy("numbered", "tight-sign"), status=1)
        self.assertEqual(report["findings"][0]["examples"][0]["actual"], "((+ a) ^ b)")
        self.assertEqual(self.report("check", "-d", "math", *toy("numbered"))["not_judged"], [])

    def test_a_chain_that_is_written_out_is_no_finding_and_is_not_counted_as_right(self):
        report = self.report(*PAIRS, *habit("tree", "spelled-out"))
        self.assertRegex(report["not_judged"][0]["input"], r"^a \S+ b \S+ c$")

    def test_a_fault_that_spoils_the_twin_too_is_read(self):
        for name, found in (
            ("regrouped", ("(a + b) * c", "(a + (b * c))")),
            ("hollow", ("~ (a + b)", "a tree that has lost the operand `b`")),
            ("folded", ("not not a", "a")),
        ):
            with self.subTest(name):
                report = self.report(*PAIRS, *habit("tree", name), status=1)
                self.assertEqual(first_examples(report), [found])

    def test_a_changed_link_of_a_chain(self):
        report = self.report(*PAIRS, *habit("tree", "wrong-link"), status=1)
        self.assertTrue(all("<=" in text for text in inputs_of(report)), inputs_of(report))

    def test_parentheses_that_lose_an_operator(self):
        report = self.report("check", "-d", "math", *toy("flag", "forgetful"), status=1)
        self.assertEqual(first_examples(report), [("(+ a)", "a")])

    def test_a_node_that_takes_in_what_follows_is_no_flattened_run(self):
        gap = self.report(*PAIRS, *habit("tree", "greedy-slice"))["not_judged"][0]
        self.assertEqual((gap["kind"], gap["input"]), ("unread", "a [ : ] . b"))

    def test_an_operator_with_a_constant_may_have_a_node_of_its_own(self):
        parser = stand_in("sqlite")[1]
        subject = f"sed -u -E 's/IS NULL$/ISNULL/; s/^([a-z] IS) NULL /\\1 (NULL) /' | {parser}"
        self.fixity("check", "-d", "sqlite", "--depth", "2", "--cmd", subject)

    def test_a_flat_node_for_two_levels_is_counted_and_most_of_them_are_refused(self):
        report = self.report("check", "-d", "math", *toy("flat", "flat-sign"))
        self.assertGreater(report["untestable"], 0)
        error = self.fixity("check", "-d", "math", *toy("flat", "all-flat"), status=2).stderr
        self.assertIn("one flat node", error)

    def test_an_operator_that_is_a_mark_on_a_name_is_unread_or_binds_tightest(self):
        report = self.report(
            "check", "-d", "math", *toy("flag", "odd-plus", "left-power"), status=1
        )
        self.assertEqual(
            sorted(first_examples(report)),
            [("+ a !", "((+ a) !)"), ("a ^ b ^ c", "((a ^ b) ^ c)")],
        )
        self.assertEqual(report["not_judged"][0]["kind"], "unread")

    def test_what_cannot_be_read_is_compared_with_its_twin_and_the_last_line_says_so(self):
        run = self.fixity("check", "-d", "math", *toy("digest"))
        self.assertRegex(
            run.stdout, r"ok: no findings in ([\d,]+) cases; \1 compared only with their twins\n$"
        )

    def test_a_wrapper_is_no_fault_in_a_tree_but_a_digest_must_equal_its_twins(self):
        check = ["check", "-d", "math", "--depth", "2"]
        self.assertEqual(self.report(*check, *toy("flag", "marked"))["not_judged"], [])
        (finding,) = self.report(*check, *toy("digest", "marked"), status=1)["findings"]
        self.assertEqual(finding["examples"][0]["input"], "a ^ - b")
        self.assertIn("For `a ^ (- b)` the reply is x", finding["examples"][0]["detail"])

    def test_what_only_a_later_pass_refuses_is_a_warning(self):
        lenient = self.fixity("dialects", "c").stdout.replace("\nonly =", "\n# ")
        self.write("lenient.toml", lenient)
        command = ["check", "-d", "c", "--depth", "2", *stand_in("lenient.toml")]
        report = self.report(*command)
        self.assertEqual({finding["severity"] for finding in report["findings"]}, {"warning"})
        self.assertLessEqual({"! a = b", "a ++ ++"}, set(inputs_of(report)))
        self.fixity(*command, "--strict", status=1)

    def test_a_reply_that_changes_when_it_is_asked_again_is_no_finding_and_no_pass(self):
        run = self.fixity("check", "-d", "math", *toy("flag", "once"), status=2)
        self.assertIn("right when it was asked again alone", run.stderr)
        self.assertIn("no findings", run.stdout)

    def test_shrinking_adds_no_indent(self):
        self.write("case", "x  +  (y + z) * 2")
        report = self.report(
            "minimize", "case", "-d", "python", *habit("tree", "regrouped"), status=1
        )
        self.assertEqual(inputs_of(report), ["(a + b) * c"])


class Source(CommandTest):
    def test_rewrites_and_new_names_are_no_fault(self):
        for name, rewrites in (
            ("negated", ["a not in b → not a in b"]),
            ("parameters", []),
            ("renamed", []),
        ):
            with self.subTest(name):
                report = self.report(*SMALL, *habit("source", name))
                self.assertEqual((report["findings"], report["unsupported"]), ([], []))
                self.assertEqual(report["rewrites"], rewrites)

    def test_a_rewritten_operator_is_still_tested(self):
        report = self.report(*PAIRS, *habit("source", "synonym"), status=1)
        self.assertEqual(
            (inputs_of(report), report["rewrites"]), (["(a @ b) ** c"], ["a @ b → a * b"])
        )
        report = self.report(*PAIRS, *habit("source", "negated-badly"), status=1)
        self.assertIn("a + (b not in c)", inputs_of(report))

    def test_a_spelling_that_the_dialect_lacks_is_learned(self):
        printer = stand_in("javascript", "parens")[1] + r" | sed -u -E 's/([a-z]) =>/(\1) =>/g"
        command = ["check", "-d", "javascript", "--only", "assignment unary", "--skip", "yield"]
        command += ["--depth", "2", "--reply", "source", "--cmd"]
        report = self.report(*command, printer + "'")
        self.assertEqual((report["untestable"], report["untestable_operators"]), (0, []))
        report = self.report(*command, printer + r"; s/^\(! \((\(a\) => b)\)\)$/! \1/'", status=1)
        self.assertEqual(inputs_of(report), ["! (a => b)"])

    def test_an_operand_lost_from_an_operator_alone_is_an_error(self):
        report = self.report(*PAIRS, *habit("source", "empty-lambda"), status=1)
        self.assertEqual((inputs_of(report), report["unsupported"]), (["lambda a : b"], []))

    def test_an_optimization_that_nothing_ran_is_one_warning(self):
        folded = ["--evaluator", "none", *habit("source", "folded")]
        (finding,) = self.report(*SMALL, *folded)["findings"]
        self.assertEqual(
            (finding["severity"], finding["examples"][0]["input"]), ("warning", "not not a")
        )
        self.fixity(*PAIRS, "--strict", *folded, status=1)

    def test_an_optimization_that_changes_the_value_is_an_error(self):
        finding = self.report(*SMALL, *habit("source", "folded"), status=1)["findings"][0]
        self.assertEqual(
            (finding["severity"], finding["examples"][0]["input"]), ("error", "not not a")
        )

    def test_a_transpiler_is_read_in_its_output_dialect(self):
        command = ["check", "-d", "sqlite", "--depth", "2", "--cmd", "cat", "--reply", "source"]
        report = self.report(*command, "--output-dialect", "postgres", status=1)
        self.assertLessEqual({"~ a + b", "a < b < c"}, set(inputs_of(report)))
        self.assertIn("_ GLOB _", report["untestable_operators"])
        self.fixity("replay", "findings", *command[5:], "--output-dialect", "postgres", status=1)

    def test_a_pass_that_dropped_no_parenthesis_says_what_it_is_worth(self):
        run = self.fixity("check", "-d", "math", "--cmd", "cat", "--reply", "source")
        self.assertRegex(
            run.stdout, r"(?s)have the adapter remove them.*; no parenthesis was ever dropped\n$"
        )
        self.assertEqual(self.report(*PAIRS, *habit("source", "none"))["caveats"], [])
        self.assertEqual(self.report("check", "-d", "math", *toy("source"))["caveats"], [])


class Values(CommandTest):
    def test_sound_evaluators_pass(self):
        for name in ("none", "rounding", "hidden-types", "stateful"):
            with self.subTest(name):
                report = self.report(*SMALL, *habit("value", name), "--operands", "x y")
                self.assertEqual(report["findings"], [])

    def test_a_list_is_not_taken_for_its_first_item(self):
        self.write("case.txt", "[ 1, 2 is 3, - 4 ]")
        self.fixity("replay", "case.txt", "-d", "python", *habit("value", "plain"))

    def test_a_value_is_held_to_its_steps(self):
        (finding,) = self.report(*PAIRS, *habit("value", "unsigned"), status=1)["findings"]
        example = finding["examples"][0]
        self.assertEqual((example["input"], example["actual"]), ("7 - (3 + 2)", "((7 - 3) + 2)"))

    def test_a_fault_that_needs_a_variable(self):
        self.fixity(*PAIRS, *habit("value", "sign-inside"))
        report = self.report(*PAIRS, *habit("value", "sign-inside"), "--operands", "x y", status=1)
        self.assertRegex(inputs_of(report)[0], r"^\(- \d\) \*\* x$")

    def test_an_empty_reply_is_no_value(self):
        self.assertIn("~ _", self.report(*PAIRS, *habit("value", "silent"))["unsupported"])

    def test_a_typed_evaluator_keeps_its_logic(self):
        report = self.report(*PAIRS, *habit("value", "typed"))
        self.assertFalse({"_ and _", "_ or _", "not _"} & set(report["unsupported"]))

    def test_assignments_are_tested_with_named_variables(self):
        # The shell keeps its variables from line to line.
        self.write(
            "shell.sh",
            'x=2 y=5; while read -r l; do if let "v = (${l/$1/$2})" 1; then echo $v; else echo error; fi; done',
        )
        # A division by zero in a subscript would end that shell.
        narrow = ["--depth", "2", "--skip", "name[ _ ]"]
        command = ["check", "-d", "bash", *narrow, "--reply", "value", "--cmd"]
        self.assertIn("_ += _", self.report(*command, "bash shell.sh")["untestable_operators"])
        named = ["--operands", "x y"]
        self.assertEqual(self.report(*command, "bash shell.sh", *named)["untestable_operators"], [])
        report = self.report(*command, "bash shell.sh '-= y +=' '-= y -='", *named, status=1)
        self.assertEqual(report["findings"][0]["examples"][0]["operators"], ["_ -= _", "_ += _"])

    def test_an_operand_without_a_value_is_named(self):
        error = self.fixity(*PAIRS, *habit("value", "none"), "--operands", "x zed", status=2).stderr
        self.assertIn("gives no value for `zed`", error)


class NothingLost(CommandTest):
    def test_a_check_excuses_just_the_entries_of_its_baseline(self):
        command = ["check", "-d", "math", *toy("flag", "third-sign"), "--baseline", "known.toml"]
        self.fixity(*command, "--update-baseline")
        head, *entries = (self.folder / "known.toml").read_text().split("[[known]]")
        self.assertGreater(len(entries), 4)
        for version in ("2", "1"):
            start = head.replace("format = 2", "format = " + version)
            self.write("known.toml", "[[known]]".join([start, *entries]))
            self.fixity(*command)
            self.write("known.toml", "[[known]]".join([start, entries[0]]))
            self.fixity(*command, status=1)

    def test_campaigns_on_two_kinds_of_subject_keep_their_own_findings(self):
        for shape in ("flag", "value"):
            command = ["fuzz", "-d", "math", "--dir", "night", "--runs", "200"]
            self.fixity(*command, *toy(shape, "left-power"), status=1)
        cases = [case.read_text() for case in (self.folder / "night/findings").iterdir()]
        self.assertEqual(sorted('subject = "tree"' in case for case in cases), [False, True])

    def test_an_example_that_cannot_be_judged_is_not_fixed(self):
        command = ["fuzz", "-d", "math", "--dir", "night", "--runs", "200"]
        self.fixity(*command, *toy("flat", "tight-sign"), status=1)
        report = self.report(*command, *toy("flat", "flat-sign"))
        self.assertEqual(report["fixed"], [])
        self.assertIn("not known to be fixed", report["notes"][0])

    def test_two_dialects_of_one_name_keep_their_findings(self):
        self.write("copy.toml", self.fixity("dialects", "math").stdout)
        command = ["check", "-d", "math", "-d", "copy.toml", "--depth", "2"]
        report = self.report(*command, *toy("flag", "left-power"), status=1)
        self.assertEqual(len({finding["file"] for finding in report["findings"]}), 2)
