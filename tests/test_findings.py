"""Headlines say what is so, baselines and campaigns hide nothing, and a finding is a bug report."""

import os
import re
import shlex
import shutil
import sys

from running import CXX, ROOT, CommandTest, inputs_of

PARSER = ["--python", "faulty.parse(text)", "--jobs", "1"]
PRINTER = ["--python", "faulty.write(faulty.parse(text), True)", "--reply", "source"]
PAIRS = ["--depth", "2"]
KNOWN = ["--baseline", "known.toml"]
UPDATE = [*KNOWN, "--update-baseline"]


def messages(report):
    return [finding["message"] for finding in report["findings"]]


def firsts(report):
    return [finding["examples"][0]["input"] for finding in report["findings"]]


class FaultyTest(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "tests/subjects/faulty.py", self.folder)

    def run_with(self, faults, *arguments, status):
        return self.report(*arguments, status=status, env=os.environ | {"FAULTS": faults})

    def check(self, faults, *flags, status=1):
        return self.run_with(faults, "check", "-d", "math", *PARSER, *flags, status=status)

    def night(self, faults, seed, *flags, status=1):
        fuzz = ["fuzz", "-d", "math", *PARSER, "--runs", "4000", "--seed", seed, "--dir", "night"]
        return self.run_with(faults, *fuzz, *flags, status=status)


class Headlines(FaultyTest):
    def test_the_first_example_changes_the_meaning(self):
        self.assertEqual(firsts(self.check("right10", *PAIRS)), ["a - b + c"])

    def test_a_rejection_is_told_as_one(self):
        self.assertEqual(
            messages(self.check("no-tower", *PAIRS)),
            ["`a ^ b ^ c` is rejected; in math it is valid"],
        )

    def test_a_printer_has_no_levels_and_keeps_its_harmful_example(self):
        report = self.report("check", "-d", "math", *PRINTER, status=1)
        self.assertEqual(
            messages(report),
            [
                "the parentheses are dropped round `+` and `-`, "
                "as the right operand of `+` and `-`, as in `a - (b + c)`"
            ],
        )
        self.assertIn("a + (b - c)", inputs_of(report))

    def test_another_group_than_parentheses(self):
        table = 'extends = "math"\nname = "braced"\n[lexical]\ngroup = ["{", "}"]\n'
        self.write("braced.toml", table)
        check = ["check", "-d", "braced.toml", *PARSER, *PAIRS]
        report = self.run_with("braces lose-group", *check, status=1)
        self.assertEqual(firsts(report), ["{a + b} * c"])
        self.assertNotIn("binds", messages(report)[0])

    def test_two_harms_on_the_same_operators_are_two_findings(self):
        report = self.check("left-power die", *PAIRS)
        self.assertEqual([f["kind"] for f in report["findings"]], ["associativity", "crash"])

    def test_long_failures_go_by_the_operators_that_they_need(self):
        report = self.check("three-slashes three-stars")
        self.assertEqual(sorted(firsts(report)), ["a * b * c * d", "a / b / c / d"])

    def test_an_id_stays_when_another_fault_comes(self):
        faults = ["right10", "right20", "die", "no-tower"]
        alone = {self.check(fault, *PAIRS)["findings"][0]["id"] for fault in faults}
        together = self.check(" ".join(faults), *PAIRS)["findings"]
        self.assertEqual({finding["id"] for finding in together}, alone)

    def test_where_is_never_a_line_of_the_tokenizer(self):
        def where(source):
            self.write("parser.py", source)
            report = self.check("loose-slash", *PAIRS, "--source", "parser.py")
            return report["findings"][0].get("where")

        tokenizer = "if c == '/': pos += 1\nif c == '+': pos += 1\nif c == '*': pos += 1\n"
        codes = "CODES = {\n '+': 43,\n '-': 45,\n '*': 42,\n '/': 47,\n}\n"
        powers = "POWERS = [\n ('+', 10),\n ('-', 10),\n ('*', 20),\n ('/', 5),\n]\n"
        self.assertIsNone(where(tokenizer + codes))
        self.assertEqual(where(tokenizer + codes + powers), "parser.py:14")


class Baselines(FaultyTest):
    def test_a_known_misreading_excuses_no_other_input_with_its_operators(self):
        self.check("swap", *PAIRS, *UPDATE, status=0)
        self.check("swap", *PAIRS, *KNOWN, status=0)
        report = self.check("swap lose-group", *PAIRS, *KNOWN)
        (error,) = (f for f in report["findings"] if f["severity"] == "error")
        self.assertEqual(error["examples"][0]["input"], "(a + b) * c")

    def test_a_known_hang_leaves_the_rest_of_the_suite(self):
        quick = ["--timeout", "100ms"]
        self.check("hang", *quick, *UPDATE, status=0)
        report = self.check("hang three-stars", *quick, *KNOWN)
        errors = [f for f in report["findings"] if f["severity"] == "error"]
        self.assertEqual([f["examples"][0]["input"] for f in errors], ["a * b * c * d"])
        self.assertGreater(report["cases"], self.check("", status=0)["cases"] / 2)
        self.assertIn("crash or hang", " ".join(gap["reason"] for gap in report["not_judged"]))

    def test_what_is_newly_not_judged_fails_the_run(self):
        self.check("no-bang", *PAIRS, *UPDATE, status=0)
        self.check("no-bang", *PAIRS, *KNOWN, "--strict", status=0)
        self.check("", *PAIRS, *KNOWN, "--strict", status=0)
        for fault, news in (("no-star", "_ * _"), ("odd-node", "a ^ - b")):
            report = self.check("no-bang " + fault, *PAIRS, *KNOWN)
            self.assertEqual(report["newly_not_judged"], [news])
        self.night("no-bang", 1, *KNOWN, "--strict", status=0)
        self.assertEqual(self.night("no-bang no-star", 2, *KNOWN)["newly_not_judged"], ["_ * _"])

    def test_an_update_keeps_the_gaps_that_it_did_not_ask_about(self):
        self.check("no-bang odd-node", *PAIRS, *UPDATE, status=0)
        self.check("no-bang odd-node", "--only", "+ *", *PAIRS, *UPDATE, status=0)
        self.check("no-bang odd-node", *PAIRS, *KNOWN, status=0)
        self.check("", *PAIRS, *UPDATE, status=0)
        self.assertNotIn("not_judged", (self.folder / "known.toml").read_text())

    def test_replay_does_not_claim_what_it_never_asked(self):
        self.write("case.toml", 'dialect = "math"\n[[case]]\ninput = "a + * b"\n')
        run = self.fixity("replay", "case.toml", *PRINTER, status=2)
        self.assertIn("not asked", run.stdout)
        self.assertNotIn("agrees", run.stdout)


class Nights(FaultyTest):
    def test_a_long_fault_is_one_finding_on_every_night(self):
        for fault in ("three-slashes", "twenty-tokens"):
            shutil.rmtree(self.folder / "night", ignore_errors=True)
            (self.folder / "known.toml").unlink(missing_ok=True)
            self.night(fault, 1, *UPDATE, status=0)
            for seed in (2, 3, 4):
                report = self.night(fault, seed, *KNOWN, status=0)
                self.assertEqual([f["status"] for f in report["findings"]], ["known"], fault)

    def test_another_long_fault_is_new(self):
        self.night("three-slashes", 1, *UPDATE, status=0)
        report = self.night("three-slashes three-stars", 2, *KNOWN)
        self.assertEqual([f["status"] for f in report["findings"]], ["new", "known"])

    def test_a_new_bug_takes_over_no_file(self):
        for old, new in (("left-power", "no-tower"), ("loose-star", "loose-star loose-slash")):
            shutil.rmtree(self.folder / "night", ignore_errors=True)
            (first,) = self.night(old, 1)["findings"]
            stored = (self.folder / first["file"]).read_text()
            report = self.night(new, 2)
            news = [f for f in report["findings"] if f["status"] == "new"]
            self.assertTrue(news, messages(report))
            self.assertNotIn(first["id"], [finding["id"] for finding in news])
            self.assertEqual((self.folder / first["file"]).read_text(), stored)


class CrashesAndState(FaultyTest):
    def test_an_internal_error_in_python_is_a_crash(self):
        (finding,) = self.check("attribute", *PAIRS)["findings"]
        self.assertEqual((finding["kind"], finding["severity"]), ("crash", "error"))
        self.assertIn("AttributeError in faulty.py: look_up", finding["message"])

    def test_an_internal_error_in_node_is_a_warning_on_invalid_input(self):
        self.write(
            "d.toml",
            'name = "d"\n[[level]]\nassoc = "none"\noperators = ["_ < _"]\n',
        )
        self.write(
            "less.js",
            """function complain(token) { throw new SyntaxError(token.text); }
            module.exports = (text) => {
              const tokens = text.match(/\\w+|\\S/g);
              const operand = () => {
                if (tokens[0] !== "(") return tokens.shift();
                return [tokens.shift(), comparison(), tokens.shift()][1];
              };
              const comparison = () => {
                const left = operand();
                return tokens[0] === "<" ? [tokens.shift(), left, operand()] : left;
              };
              const tree = comparison();
              return tokens.length > 0 ? complain(tokens.next) : [tree];
            };""",
        )
        check = ["check", "-d", "d.toml", *PAIRS, "--node", 'require("./less.js")(text)']
        (finding,) = self.report(*check)["findings"]
        self.assertEqual((finding["kind"], finding["severity"]), ("crash", "warning"))
        self.assertIn("TypeError in complain", finding["message"])
        self.fixity(*check, "--strict", status=1)

    def test_a_sanitizers_report_is_a_crash(self):
        self.write(
            "overflow.cpp", "int main(int count, char**) { return (new char[1])[count + 1]; }"
        )
        self.run_program(CXX, "-fsanitize=address", "overflow.cpp", "-o", "overflow")
        toy = shlex.join([sys.executable, "-S", str(ROOT / "tests/subjects/toy.py"), "sexpr"])
        command = f"if grep -q '\\^ -' @@; then ./overflow; else {toy} @@; fi"
        report = self.report(
            "check", "-d", "math", *PAIRS, "--only", "^ -", "--cmd", command, status=1
        )
        self.assertEqual([f["kind"] for f in report["findings"]], ["crash"])
        self.assertIn("heap-buffer-overflow", messages(report)[0])

    def test_a_fault_that_needs_earlier_inputs_blames_none(self):
        report = self.check("tires", status=2)
        self.assertEqual(report["findings"], [])
        self.assertIn("depend on earlier inputs", report["errors"][0])
        report = self.check("tires right10")
        self.assertEqual(firsts(report), ["a - b + c"])
        self.assertIn("depend on earlier inputs", " ".join(report["notes"]))


class BugReports(FaultyTest):
    def markdown(self, faults, *flags):
        self.run_with(faults, "check", "-d", "math", *PAIRS, *flags, "--markdown", "r.md", status=1)
        return (self.folder / "r.md").read_text()

    def run_its_line(self, text, faults=""):
        (line,) = re.findall(r"```sh\n(.*)\n```", text)
        return self.run_program("sh", "-c", line, env=os.environ | {"FAULTS": faults}).stdout

    def test_it_has_the_whole_text_the_replies_and_a_line_that_runs(self):
        subject = ["--python", "faulty.parse(text.removeprefix('let '))", "--wrap", "let {}"]
        text = self.markdown("left-power", *subject)
        for block in (
            "let a ^ b ^ c",
            '["^",["^","a","b"],"c"]',
            "let a ^ (b ^ c)",
            '["^","a",["^","b","c"]]',
        ):
            self.assertIn(f"```text\n{block}\n```", text)
        self.assertEqual(self.run_its_line(text, "left-power"), "['^', ['^', 'a', 'b'], 'c']\n")

    def test_a_grammars_finding_is_a_test_for_its_corpus(self):
        grammar = ["--grammar", ROOT / "tests/subjects/sums"]
        options = {"env": os.environ | {"XDG_CACHE_HOME": str(self.folder)}}
        check = ["check", "-d", "math", *PAIRS, "--only", "^", *grammar]
        (finding,) = self.report(*check, status=1, **options)["findings"]
        entry = self.fixity("export", finding["file"], *grammar, **options).stdout
        self.assertEqual(
            entry.replace("=" * 80, "===").replace("-" * 80, "---"),
            "===\nPrecedence: a ^ b ^ c is read as a ^ (b ^ c)\n===\n\na ^ b ^ c\n\n---\n\n"
            "(source\n  (operation\n    (operation)))\n\n",
        )
        self.assertIn("--grammar", self.fixity("export", finding["file"], status=2).stderr)

    def test_the_line_for_node(self):
        subject = ["--node", "text.replace(/- \\((\\w \\+ \\w)\\)/, '- $1')", "--reply", "source"]
        text = self.markdown("", "--only", "_ + _", "--only", "_ - _", *subject)
        self.assertEqual(self.run_its_line(text), "a - b + c\n")
