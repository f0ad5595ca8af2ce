"""Two implementations, compared with or without a table; and tables that are safe to use."""

import signal
import subprocess
import sys
import time
import tomllib

from running import FIXITY, ROOT, CommandTest, inputs_of

SMALL = ["--samples", "small"]
WHENCE = ["--more-operators", "whence"]


def parser(habits="", more=""):
    return f"newlang.parse(text, {habits!r}{more})"


def evaluator(habits=""):
    return f"newlang.value({parser(habits)}, {habits!r})"


def messages(report):
    return [finding["message"] for finding in report["findings"]]


class TwoTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("newlang.py", (ROOT / "tests/subjects/newlang.py").read_text())

    def compare(self, subject, reference, *flags, status=1):
        two = ["--python", subject, "--reference", f"python:{reference}"]
        return self.report("check", *two, *SMALL, *flags, status=status)


class WithNoTable(TwoTest):
    def test_a_difference_is_found_with_both_replies_and_the_table_is_saved(self):
        report = self.compare(parser("left-power"), parser())
        self.assertEqual(
            messages(report),
            ["`^` groups to the left; in the reference's table it groups to the right"],
        )
        example = report["findings"][0]["examples"][0]
        self.assertEqual(example["reply"].replace(" ", ""), '["^",["^","a","b"],"c"]')
        self.assertEqual(example["reference_reply"].replace(" ", ""), '["^","a",["^","b","c"]]')
        self.assertEqual(report["inferred_dialect"], "reference.toml")
        self.fixity("check", "-d", "reference.toml", "--python", parser(), *SMALL)

    def test_a_saved_table_that_was_edited_stays(self):
        self.write("reference.toml", "# mine")
        for _ in range(2):
            report = self.compare(parser(), parser(), status=0)
            self.assertEqual(report["inferred_dialect"], "reference-2.toml")
        self.assertEqual((self.folder / "reference.toml").read_text(), "# mine")

    def test_the_subjects_source_names_operators(self):
        self.assertEqual(messages(self.compare(parser("swapped"), parser(), status=0)), [])
        report = self.compare(parser("swapped"), parser(), "--source", "newlang.py")
        self.assertIn("a unless b whence c", inputs_of(report))

    def test_an_operator_that_only_the_reference_has_is_a_finding(self):
        report = self.compare(parser("no-whence"), parser(), *WHENCE)
        self.assertEqual((inputs_of(report), report["unsupported"]), (["a whence b"], []))

    def test_parentheses_that_are_ignored_on_each_level_are_one_finding(self):
        for make, reply in ((parser, "tree"), (evaluator, "value")):
            with self.subTest(reply):
                (message,) = messages(self.compare(make("sorts"), make(), "--reply", reply))
                self.assertRegex(message, "^parentheses are ignored round .*`-`.*`/`")

    def test_a_campaign_replay_and_minimize(self):
        two = ["--python", parser("left-power"), "--reference", f"python:{parser()}"]
        fuzz = ["fuzz", *two, "--runs", "500", "--jobs", "1", "--seed", "1", "--dir", "night"]
        for status in ("new", "known"):
            (finding,) = self.report(*fuzz, status=1)["findings"]
            self.assertEqual(finding["status"], status)
        self.assertTrue((self.folder / "night/reference.toml").exists())
        self.assertIn('reference ["^"', self.fixity("replay", "night", *two, status=1).stdout)
        self.fixity("replay", "night", *two[:3], f"python:{parser('left-power')}")
        self.assertIn("give --reference", self.fixity("replay", "night", *two[:2], status=1).stdout)
        self.write("long.txt", "x + y * (p ^ q ^ r) - z")
        self.assertEqual(
            inputs_of(self.report("minimize", "long.txt", *two, status=1)), ["a ^ b ^ c"]
        )


class WithADialect(TwoTest):
    def test_what_both_do_is_no_finding_but_a_note(self):
        report = self.compare(parser("left-power"), parser("left-power"), "-d", "math", status=0)
        self.assertIn("_ !", report["unsupported"])
        self.assertRegex(
            "".join(report["notes"]), r"reference departs from math.*`a \^ b \^ c` means"
        )

    def test_where_only_the_reference_departs_the_headline_says_so(self):
        flags = ["-d", "math", "--baseline", "known.toml"]
        report = self.compare(parser(), parser("left-power"), *flags[:2])
        self.assertEqual(
            messages(report),
            [
                "in the reference, unlike the subject, `^` groups to the left; in math it groups to the right"
            ],
        )
        self.compare(parser(), parser("left-power"), *flags, "--update-baseline", status=0)
        self.compare(parser(), parser("left-power"), *flags, status=0)
        self.compare(parser("left-power"), parser(), *flags)

    def test_another_value_is_one_finding_and_hides_no_misreading(self):
        report = self.compare(evaluator("floors"), evaluator(), "-d", "math", "--reply", "value")
        self.assertRegex(
            "\n".join(messages(report)), r"^`\d / \d` gives `\d`, and the reference gives `[\d.]+`$"
        )
        report = self.compare(
            evaluator("floors sorts"), evaluator(), "-d", "math", "--reply", "value"
        )
        self.assertIn("`/`", next(text for text in messages(report) if "parentheses" in text))

    def test_values_are_compared_whatever_their_spelling(self):
        labelled = f'f"Num({{float({evaluator()})}})"'.replace("''", "str()")
        self.compare(labelled, evaluator(), "-d", "math", "--reply", "value", status=0)

    def test_two_printers(self):
        old = "ast.unparse(ast.parse(text))"
        flags = ["-d", "python", "--reply", "source", "--only", "+ - *", "--wrap", "{}"]
        careless = old + ".replace('- (b - c)', '- b - c')"
        self.assertEqual(inputs_of(self.compare(careless, old, *flags)), ["a - (b - c)"])
        self.compare(careless, careless, *flags, status=0)
        self.compare(f"'(' + {old} + ')'", old, *flags, status=0)
        report = self.compare(old + ".replace(' * ', ' / ')", old, *flags)
        self.assertEqual(
            messages(report), ["`a * b` gives `a / b`, and the reference gives `a * b`"]
        )

    def test_the_two_may_differ_in_kind(self):
        for reference, reply in ((evaluator(), "value"), (f"newlang.show({parser()})", "source")):
            with self.subTest(reply):
                flags = ["-d", "math", "--reference-reply", reply]
                self.compare(parser(), reference, *flags, status=0)
                (message,) = messages(self.compare(parser("left-power"), reference, *flags))
                self.assertIn("`^` groups to the left", message)

    def test_the_two_may_differ_in_wrap(self):
        def wrapped(word, habits=""):
            return f"newlang.parse(text[4:] if text.startswith('{word} ') else '', {habits!r})"

        flags = ["-d", "math", "--wrap", "let {}"]
        for reference, more in (
            (parser(), []),
            (wrapped("let"), []),
            (wrapped("def"), ["--reference-wrap", "def {}"]),
        ):
            report = self.compare(
                wrapped("let", "left-power"), reference, *flags, *more, "--markdown", "bug.md"
            )
            self.assertEqual(inputs_of(report)[0], "a ^ b ^ c")
        self.assertRegex(
            (self.folder / "bug.md").read_text(), r"(?s)let a \^ b.*reference was sent.*def a \^ b"
        )

    def test_mistakes_in_the_flags_are_told(self):
        subject = ["check", "--python", parser()]
        for flags, words in (
            (["--reference", "perl:x"], "--reference takes `node:EXPR`"),
            (["-d", "math", "--reference-wrap", "{}"], "--reference-wrap needs --reference"),
            (["--reference", "python:1", "--reference-start", "x"], "a .g4 or .lark grammar"),
            (["-d", "math", "--reference", "python:nowhere.parse(text)"], "--reference: "),
            (["-d", "math", *WHENCE], "--more-operators is for a table that is inferred"),
            (["--reference", "python:1", "--operand-like", "a b"], "--operand-like takes"),
        ):
            self.assertIn(words, self.fixity(*subject, *flags, status=2).stderr)


class Inferring(TwoTest):
    def infer(self, subject, *flags, status=0):
        run = self.fixity("infer", "--python", subject, *flags, status=status)
        self.write("own.toml", run.stdout)
        table = tomllib.loads(run.stdout)
        return table, [op for level in table["level"] for op in level["operators"]]

    def test_a_token_may_start_with_a_digit(self):
        _, operators = self.infer(parser(), "--more-operators", "_ offset 5m")
        self.assertLessEqual({"_ offset 5m", "_ unless _"}, set(operators))
        run = self.fixity("parse", "-d", "own.toml", "--format", "parens", "5 * a offset 5m")
        self.assertEqual(run.stdout, "(5 * (a offset 5m))\n")
        self.fixity("check", "-d", "own.toml", *SMALL)

    def test_operands_of_other_shapes(self):
        for sample, pattern, key in (
            ("$a", r"\$\w+", "sigil"),
            (".a", r"\.\w+", "sigil"),
            ("A1", r"[A-Z]+\d", "names_like"),
            ("R1C1", r"[A-Z]+1C1", "names_like"),
        ):
            with self.subTest(sample):
                subject = parser(more=f", {pattern!r}")
                table, operators = self.infer(
                    subject, "--operand-like", sample, "--operators", "+ * ^"
                )
                self.assertEqual(table["lexical"][key], sample.rstrip("a"))
                self.assertEqual(operators, ["_ + _", "_ * _", "_ ^ _"])
                report = self.report("check", "-d", "own.toml", "--python", subject, *SMALL)
                self.assertEqual(report["twin_only"], 0)

    def test_a_word_that_takes_no_number_is_still_infix(self):
        subject = f"{parser()} if not re.search(r'unless \\(?\\d', text) else None"
        self.assertIn("_ unless _", self.infer(subject, "--operators", "+ unless")[1])

    def test_a_parser_that_ignores_what_it_does_not_know(self):
        self.assertEqual(
            self.infer(parser("stops-early"), "--operators", "+ % *")[1], ["_ + _", "_ * _"]
        )

    def test_a_printer_that_adds_all_parentheses(self):
        _, operators = self.infer(f"newlang.show({parser()})", "--reply", "source")
        self.assertEqual(operators, ["_ unless _", "_ + _", "_ - _", "_ * _", "_ / _", "_ ^ _"])
        self.assertEqual(self.report("diff", "--shared", "math", "own.toml")["findings"], [])
        run = self.fixity(
            "infer", "--python", "ast.unparse(ast.parse(text))", "--reply", "source", status=2
        )
        self.assertIn("only if it adds all parentheses", run.stderr)

    def test_what_values_cannot_tell_is_left_open_with_its_reason(self):
        table, _ = self.infer(evaluator(), "--reply", "value", "--operators", "+ * ^")
        self.assertEqual(
            {limit["why"] for limit in table["limit"]}, {"no value told the two groupings apart"}
        )

    def test_a_signal_ends_infer_with_what_it_has(self):
        # It waits for the signal once the pairs have been asked.
        self.write(
            "slow.py",
            "import time, pathlib, newlang\n"
            "def parse(text):\n"
            "    if text.count('^') > 2:\n"
            "        pathlib.Path('waiting').touch()\n"
            "        time.sleep(60)\n"
            "    return newlang.parse(text)\n",
        )
        command = [
            FIXITY,
            "infer",
            "--python",
            "slow.parse(text)",
            "--timeout",
            "60s",
            "--jobs",
            "2",
        ]
        with subprocess.Popen(
            command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        ) as run:
            while run.poll() is None and not (self.folder / "waiting").exists():
                time.sleep(0.05)
            run.send_signal(signal.SIGINT)
            table, log = run.communicate()
        self.assertEqual(run.returncode, 2)
        self.assertIn("cut short by a signal", log)
        self.assertIn({"assoc": "right", "operators": ["_ ^ _"]}, tomllib.loads(table)["level"])

    def test_time_ends_infer_and_diff(self):
        run = self.fixity(
            "infer",
            "--cmd",
            f"{sys.executable} -c 'import time; time.sleep(60)'",
            "--timeout",
            "60s",
            "--time",
            "200ms",
            status=2,
        )
        self.assertRegex(run.stderr, "No table was written.*cut short by --time")
        report = self.report(
            "diff", "python", "python", "--depth", "4", "--time", "200ms", "--jobs", "2", status=2
        )
        self.assertFalse(report["complete"])

    def test_diff_of_tables_that_differ_much_grows_with_the_pairs(self):
        def cases(count):
            for name, step in (("one", 1), ("two", 7)):
                levels = [
                    [
                        f"_ o{i} _"
                        for i in range(count)
                        if (i * step + i // 11 * (step - 1)) % 11 == level
                    ]
                    for level in range(11)
                ]
                text = "".join(
                    f'[[level]]\nassoc = "left"\noperators = {level}\n' for level in levels
                )
                self.write(f"{name}.toml", f'name = "{name}"\n{text}')
            return self.report("diff", "one.toml", "two.toml", status=1)["cases"]

        self.assertLess(cases(66), 4 * cases(33))


class FormsThatBeginAlike(CommandTest):
    def test_the_longer_is_left_out_if_it_is_on_another_level(self):
        self.write("asks.py", (ROOT / "tests/subjects/asks.py").read_text())
        flags = ["--python", "asks.parse(text)", "--operators", "_ + _, _ ? _, _ ? _ : _"]
        report = self.report("infer", *flags, "-o", "table.toml")
        self.assertEqual(sorted(report["operators_found"]), ["_ + _", "_ ? _"])
        self.assertIn("another level", "".join(report["operators_undecided"]))
