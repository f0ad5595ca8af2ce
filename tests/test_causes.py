"""One finding for each cause, told as it was seen; and what `infer` makes of values."""

import json
import shlex
import sys

from running import FIXITY, CommandTest, toy
from test_replies import PAIRS, habit


def messages(report):
    return [finding["message"] for finding in report["findings"]]


def script(name):
    return ["--cmd", shlex.join([sys.executable, "-S", name])]


class Causes(CommandTest):
    def test_a_lost_space_is_no_lost_parenthesis(self):
        self.write(
            "printer.py",
            "import sys\nfor line in sys.stdin: print(line.strip().replace('- -', '--'), flush=True)",
        )
        subject = [*script("printer.py"), "--reply", "source"]
        report = self.report("check", "-d", "javascript", "--depth", "2", *subject, status=1)
        self.assertEqual(len(report["findings"]), 1, messages(report))
        self.assertIn("space", messages(report)[0])

    def test_keywords_that_are_read_as_names_are_one_finding(self):
        report = self.report(*PAIRS, *habit("tree", "soft-keywords"), status=1)
        self.assertEqual(len(report["findings"]), 1, messages(report))
        self.assertIn("a keyword is read as a name", messages(report)[0])

    def test_a_rejected_twin_is_blamed_and_not_its_input(self):
        parser = shlex.join([FIXITY, "parse", "-d", "math", "--format", "sexpr", "--lines", "-"])
        subject = f"sed -u -E 's/^.*\\^ \\(.*$/)/' | {parser}"
        report = self.report("check", "-d", "math", "--cmd", subject, status=1)
        for finding in report["findings"]:
            self.assertEqual(finding["kind"], "rejects-valid")
            self.assertTrue(all("^ (" in example["input"] for example in finding["examples"]))

    def test_where_names_the_line_and_nothing_if_unsure(self):
        check = ["check", "-d", "math", *toy("flag", "left-power"), "--source", "parser.js"]
        self.write("parser.js", "// '^' is a power\nconst infix = {\n  '*': 2,\n  '^': 3,\n};\n")
        report = self.report(*check, "--sarif", "out.sarif", status=1)
        self.assertEqual(report["findings"][0]["where"], "parser.js:4")
        (result,) = json.loads((self.folder / "out.sarif").read_text())["runs"][0]["results"]
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual(
            (place["artifactLocation"]["uri"], place["region"]["startLine"]), ("parser.js", 4)
        )
        self.write("parser.js", "if (t == '^') a();" + "\n" * 9 + "if (t == '^') b();\n")
        self.assertFalse(self.report(*check, status=1)["findings"][0].get("where"))
        self.assertIn("absent.js", self.fixity(*check[:-1], "absent.js", status=2).stderr)


class InferringFromValues(CommandTest):
    def infer(self, *arguments):
        report = self.report("infer", "--reply", "value", *arguments, "-o", "found.toml")
        return report, (self.folder / "found.toml").read_text()

    def test_a_chain_is_one_level(self):
        _, table = self.infer(*habit("value", "plain")[:2], "--operators", "< <= == != > + *")
        level = 'assoc = "chain"\noperators = ["_ < _", "_ <= _", "_ == _", "_ != _", "_ > _"]'
        self.assertIn(level, table)

    def test_a_decimal_point_is_no_operator(self):
        subject = "sed -u 's/ //g' | " + habit("value", "plain")[1]
        report, table = self.infer("--cmd", subject, "--operators", "+ * .")
        self.assertEqual(report["operators_found"], ["_ + _", "+ _", "_ * _"])
        self.assertIn("a part of a number: `_ . _`", " ".join(table.replace("#", "").split()))

    def test_concatenation_is_juxtaposition(self):
        self.write(
            "value.sh", """awk "BEGIN { x = ($(cat "$1")); print x }" 2>/dev/null || echo error"""
        )
        report, _ = self.infer("--cmd", "sh value.sh @@", "--operators", "_ ! _, ! _, _ * _")
        self.assertEqual(report["operators_found"], ["! _", "_ * _", "_ _"])
