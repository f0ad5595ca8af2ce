"""What was not judged is listed with its reason, and is never counted as right."""

import re
import shutil

from running import ROOT, CommandTest, inputs_of, toy

FEW = ["check", "-d", "python", "--depth", "2", "--only", "+ * ** < and - [ ]"]


def gaps(report, kind):
    return [gap for gap in report["not_judged"] if gap["kind"] == kind]


class NotJudged(CommandTest):
    def setUp(self):
        super().setUp()
        for name in ("graphs.py", "graphs.js"):
            shutil.copy(ROOT / "tests/subjects" / name, self.folder)

    def test_every_input_is_right_or_wrong_or_listed(self):
        for subject in (
            [*FEW, "--python", "graphs.spoiled(text, 'node')"],
            ["check", "-d", "math", *toy("digest")],
            ["check", "-d", "math", *toy("value"), "--depth", "2"],
            ["check", "-d", "python", "--cmd", "cat", "--reply", "source", "--depth", "2"],
            ["fuzz", "-d", "math", *toy("flat"), "--runs", "600", "--jobs", "2"],
        ):
            with self.subTest(subject):
                report = self.report(*subject)
                left_out = sum(part["left_out"] for part in report["coverage"])
                self.assertEqual(
                    sum(gap["count"] for gap in report["not_judged"]),
                    report["untestable"] + report["twin_only"] + left_out,
                )
                self.assertTrue(report["not_judged"])

    def test_an_unknown_node_or_name_is_listed_with_its_reply(self):
        for flaw, spoiled in (("node", "a ** - b"), ("name", "a < b and c")):
            with self.subTest(flaw):
                report = self.report(*FEW, "--python", f"graphs.spoiled(text, '{flaw}')")
                (gap,) = gaps(report, "unread")
                self.assertEqual((gap["input"], report["findings"]), (spoiled, []))
                self.assertIn("Mystery", gap["reply"])

    def test_each_kind_has_an_input(self):
        check = ["check", "-d", "math", "--python", "ast.parse(text.replace('^', '**'))"]
        report = self.report(*check, "--skip", "_ / _")
        self.assertEqual(
            [(gap["kind"], gap["count"], gap["input"]) for gap in report["not_judged"]],
            [("unsupported", 1, "a !"), ("left out", 1, "a / b")],
        )
        self.assertIn("SyntaxError", report["not_judged"][0]["reply"])

    def test_the_text_counts_it_in_one_line(self):
        subject = ["--python", "ast.parse(text.replace('^', '**'))", "--skip", "/", "--depth", "2"]
        lines = self.fixity("check", "-d", "math", *subject).stdout.splitlines()
        self.assertEqual(lines[0], "Unsupported, so left out: `_ !`")
        self.assertEqual(
            lines[1], "Inputs not judged: 1 unsupported and 1 left out. --verbose says why."
        )
        self.assertRegex("\n".join(lines[2:]), "^ok: [^\n]*1 operator left out by --skip$")

    def test_what_a_dialect_leaves_open_is_for_verbose_and_the_json(self):
        check = ["check", "-d", "python", "--python", "ast.parse(text)", "--only", "+"]
        reason = "Left out of python: a comma after"
        self.assertNotIn(reason, self.fixity(*check).stdout)
        self.assertIn(reason, self.fixity(*check, "-v").stdout)
        self.assertIn(reason, "".join(self.report(*check)["notes"]))

    def test_what_may_be_refused_may_not_be_misread(self):
        self.write(
            "d.toml",
            """name = "d"
            extends = "math"
            [[limit]]
            operators = ["_ + _"]
            slot = "right"
            may_refuse = ["_ * _"]""",
        )
        check = ["check", "-d", "d.toml", "--only", "+ *", "--depth", "2", "--python"]
        spoiled = "ast.parse({} if re.fullmatch(r'\\w \\+ \\w \\* \\w', text) else text)"
        (gap,) = gaps(self.report(*check, spoiled.format("')'")), "untestable")
        self.assertEqual(gap["input"], "a + b * c")
        misread = spoiled.format("f'({text[:5]}){text[5:]}'")
        self.assertEqual(inputs_of(self.report(*check, misread, status=1)), ["a + b * c"])
        deeper = "ast.parse(re.sub(r'^(\\w \\+ \\w) (\\* \\w \\+ \\w)$', r'(\\1) \\2', text))"
        self.report("check", "-d", "d.toml", "--only", "+ *", "--python", deeper)
        self.report("check", "-d", "math", "--only", "+ *", "--python", deeper, status=1)
        refusing = "ast.parse(text.replace('* b +', ')'))"
        self.assertIn("a * b + c", inputs_of(self.report(*check, refusing, status=1)))

    def test_the_verbose_text_and_the_page_show_it(self):
        subject = toy("flat", "flat-sign")
        run = self.fixity("check", "-d", "math", *subject, "--verbose", "--html", "page.html")
        self.assertRegex(
            run.stdout,
            r"Not judged:\n +[\d,]+  untestable: the reply does not show the grouping\n"
            r" +input  [-+] a \^ b\n +reply  \[\"sign",
        )
        page = (self.folder / "page.html").read_text()
        self.assertIn("untestable: the reply does not show the grouping", page)
        cells = dict(re.findall(r'<td class="(\w+)" title="(_ \^ _ inside - _)"', page))
        self.assertEqual(list(cells), ["unjudged"])

    def test_a_child_may_be_called_as_a_link_back_is(self):
        for subject in (
            [*FEW, "--python", "graphs.graph(text, 'parenthesis', True)"],
            ["check", "-d", "math", "--node", "require('./graphs.js').withLinks(text)"],
        ):
            with self.subTest(subject):
                report = self.report(*subject, status=1)
                self.assertEqual(gaps(report, "unread"), [])
                self.assertRegex(" ".join(inputs_of(report)), r"^a (\^|\*\*) b \1 c$")

    def test_a_run_may_be_balanced_only_if_the_dialect_calls_it_associative(self):
        self.write("sum.toml", 'name = "sum"\nextends = "python"\nassociative = ["_ + _"]\n')
        subject = ["--python", "graphs.balanced(text)", "--only", "_ + _, _ * _"]
        self.assertEqual(gaps(self.report("check", "-d", "sum.toml", *subject), "unread"), [])
        self.fixity("check", "-d", "python", *subject, status=1)
        self.write("bad.toml", 'name = "bad"\nextends = "python"\nassociative = ["- _"]\n')
        error = self.fixity("parse", "-d", "bad.toml", "a", status=2).stderr
        self.assertRegex(error, r"bad.toml:3: `- _` does not stand between two operands")
