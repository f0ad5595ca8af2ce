import json
import shutil
import signal
import subprocess
import time
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from running import FIXITY, CommandTest, inputs_of, toy

CHECK = ["check", "-d", "math"]
PAIRS = [*CHECK, "--depth", "2"]
TREES = ["wrapper", "flag", "sexpr", "tokens", "flat", "slices"]


class Judging(CommandTest):
    def test_a_right_subject_passes_in_every_shape(self):
        for shape in [*TREES, "source", "value"]:
            with self.subTest(shape):
                report = self.report(*CHECK, *toy(shape))
                self.assertGreater(report["cases"] - report["untestable"], 1000)
                self.assertEqual(report["unsupported"], [])

    def test_a_wrong_subject_gets_one_finding_in_every_shape(self):
        for shape in [*TREES, "source", "value"]:
            with self.subTest(shape):
                (finding,) = self.report(*CHECK, *toy(shape, "tight-sign"), status=1)["findings"]
                self.assertEqual(
                    finding["kind"], "parentheses" if shape == "source" else "precedence"
                )
                self.assertIn(
                    ["- _", "_ ^ _"], [example["operators"] for example in finding["examples"]]
                )

    def test_a_finding_reads_as_the_manual_shows_and_replays(self):
        run = self.fixity(*PAIRS, *toy("wrapper", "left-power"), status=1)
        self.assertIn(
            "error: `^` groups to the left; in math it groups to the right\n  input     a ^ b ^ c\n"
            "  expected  a ^ (b ^ c)\n  actual    (a ^ b) ^ c\n  replay    fixity replay findings/",
            run.stdout,
        )
        (case,) = (self.folder / "findings").iterdir()
        self.assertNotIn("toy.py", case.read_text())
        self.assertRegex(
            self.fixity("replay", case, *toy("flag", "left-power"), status=1).stdout,
            "pratt +shunting +tree-sitter +subject",
        )
        self.fixity("replay", case, *toy("flag"))

    def test_a_printer_that_drops_needed_parentheses(self):
        report = self.report(*CHECK, *toy("source", "drop-parentheses"), status=1)
        self.assertEqual(
            (report["findings"][0]["kind"], inputs_of(report)[0]), ("parentheses", "(a ^ b) ^ c")
        )

    def test_groupings_that_no_value_tells_apart_are_untestable(self):
        self.assertGreater(self.report(*PAIRS, *toy("value"))["untestable"], 0)

    def test_a_subject_that_shows_no_grouping_cannot_be_judged(self):
        for subject in (
            toy("blind"),
            ["--cmd", "sed -u s/.*/1/", "--reply", "value"],
            ["--cmd", "cat"],
        ):
            self.assertRegex(
                self.fixity(*CHECK, *subject, status=2).stderr, r"(?s)cannot judge.*sent .*got "
            )

    def test_a_wrap_gives_a_context(self):
        self.assertIn(
            "refuses every operator", self.fixity(*PAIRS, *toy("flag", "wrapped"), status=2).stderr
        )
        self.fixity(*PAIRS, *toy("flag", "wrapped"), "--wrap", "calc {}")

    def test_one_process_for_each_input(self):
        self.write(
            "power.toml",
            'name = "power"\n[[level]]\nassoc = "right"\noperators = ["_ ^ _", "_ $(touch) _"]',
        )
        report = self.report(
            "check",
            "-d",
            "power.toml",
            "--depth",
            "2",
            *toy("wrapper", "left-power", "pretty", "@@"),
            status=1,
        )
        self.assertEqual(
            (inputs_of(report), report["unsupported"]), (["a ^ b ^ c"], ["_ $(touch) _"])
        )
        self.fixity(
            "check", "-d", "power.toml", "--depth", "1", "--strict", *toy("wrapper", "@@"), status=1
        )


class Misbehaviour(CommandTest):
    def test_a_crash_or_a_hang_is_a_finding_on_its_input_and_hides_no_other(self):
        for quirks, kind in (
            (["crash"], "crash"),
            (["crash", "unflushed"], "crash"),
            (["hang"], "timeout"),
        ):
            with self.subTest(quirks):
                report = self.report(
                    *PAIRS, *toy("wrapper", "left-power", *quirks), "--timeout", "1s", status=1
                )
                found = {finding["kind"]: finding["examples"][0] for finding in report["findings"]}
                self.assertEqual(
                    {k: example["input"] for k, example in found.items()},
                    {kind: "a ^ - b", "associativity": "a ^ b ^ c"},
                )
                if kind == "crash":
                    self.assertIn("about to crash", found[kind]["detail"])

    def test_harmless_habits_simply_work(self):
        for quirk in ("banner", "unflushed", "crlf"):
            with self.subTest(quirk):
                self.assertEqual(
                    inputs_of(self.report(*PAIRS, *toy("wrapper", "left-power", quirk), status=1)),
                    ["a ^ b ^ c"],
                )

    def test_a_broken_protocol_names_its_cause(self):
        for subject, cause in (
            (["--cmd", "./no-such-program"], "could not start"),
            (["--cmd", "./no-such-program @@"], "could not start"),
            (["--cmd", "head -1"], "after 1 replies to 4 lines"),
            (["--cmd", "yes"], "floods"),
            (["--cmd", "cat /dev/zero"], "floods"),
            (toy("wrapper", "pretty"), "several lines"),
            (toy("wrapper", "chatty"), "several lines"),
            (toy("wrapper", "mute"), "no reply"),
        ):
            with self.subTest(subject):
                self.assertIn(cause, self.fixity(*PAIRS, *subject, status=2).stderr)

    def test_no_child_outlives_a_killed_fixity(self):
        with subprocess.Popen(
            [FIXITY, *CHECK, "--cmd", "sleep 300 & echo $! > pid; wait"], cwd=self.folder
        ) as run:
            while not (self.folder / "pid").exists() or not (self.folder / "pid").read_text():
                time.sleep(0.02)
            run.send_signal(signal.SIGKILL)
        status = Path("/proc", (self.folder / "pid").read_text().strip(), "status")
        for _ in range(500):
            try:
                if "zombie" in status.read_text():
                    return
            except OSError:
                return
            time.sleep(0.02)
        self.fail("the subject's child is still running")


class ContinuousIntegration(CommandTest):
    def test_a_baseline_accepts_known_failures_and_no_new_one(self):
        baseline = ["--baseline", "known.toml"]
        self.fixity(*PAIRS, *baseline, *toy("flag", "left-power"), status=2)
        self.fixity(*PAIRS, *baseline, "--update-baseline", *toy("flag", "left-power"))
        self.fixity(*PAIRS, *baseline, *toy("flag", "left-power"))
        report = self.report(
            *PAIRS, *baseline, *toy("flag", "left-power", "right-product"), status=1
        )
        self.assertEqual(
            sorted(finding["severity"] for finding in report["findings"]), ["error", "known"]
        )
        self.assertEqual(
            self.report(*PAIRS, *baseline, *toy("flag"))["no_longer_failing"], ["a ^ b ^ c"]
        )

    def test_a_new_example_in_a_known_finding_fails(self):
        self.fixity(
            *PAIRS, "--baseline", "known.toml", "--update-baseline", *toy("flag", "right-product")
        )
        self.write("known.toml", (self.folder / "known.toml").read_text().rsplit("[[known]]", 1)[0])
        self.assertIn(
            "input     a / b / c",
            self.fixity(
                *PAIRS, "--baseline", "known.toml", *toy("flag", "right-product"), status=1
            ).stdout,
        )

    def test_two_runs_give_the_same_report(self):
        first, second = (
            self.report(*CHECK, *toy("slices", "tight-sign", "third-sign"), status=1)
            for _ in range(2)
        )
        self.assertEqual(first, second)

    def test_junit_and_sarif(self):
        self.fixity(
            *PAIRS, *toy("flag", "hostile"), "--junit", "r.xml", "--sarif", "r.sarif", status=1
        )
        (failure,) = ElementTree.parse(self.folder / "r.xml").iter("failure")
        self.assertIn("</script>", failure.text)
        (result,) = json.loads((self.folder / "r.sarif").read_text())["runs"][0]["results"]
        self.assertEqual(result["ruleId"], "rejects-valid")
        self.assertTrue(
            (
                self.folder / result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
            ).exists()
        )

    def test_the_page_shows_any_text_as_text(self):
        self.write(
            "odd.toml",
            self.fixity("dialects", "math")
            .stdout.replace('"_ !"', '"_ </script><b>"')
            .replace('"math"', '"<i>"'),
        )
        self.fixity(
            "check",
            "-d",
            "odd.toml",
            "--depth",
            "2",
            *toy("flag", "hostile", "left-power"),
            "--html",
            "r.html",
            status=1,
        )
        page = (self.folder / "r.html").read_text()
        for markup in ("<script", "<img", "<b>", "<i>", "http:", "https:"):
            self.assertNotIn(markup, page)
        self.assertEqual(page.count('class="differs"'), 4)


class Grammars(CommandTest):
    def test_a_folder_with_no_parser_or_a_wrong_abi_says_so(self):
        self.assertIn("has no src/parser.c", self.fixity(*CHECK, "--grammar", ".", status=2).stderr)
        self.write(
            "old/src/parser.c",
            "static unsigned abi[64] = {12}; const void *tree_sitter_old(void) { return abi; }",
        )
        environment = {"XDG_CACHE_HOME": str(self.folder), "PATH": "/usr/bin:/bin"}
        self.assertIn(
            "ABI 12", self.fixity(*CHECK, "--grammar", "old", status=2, env=environment).stderr
        )

    def test_a_grammar_is_compiled_and_judged_and_may_crash(self):
        shutil.copytree(Path(__file__).parent / "subjects/sums", self.folder / "sums")
        environment = {"XDG_CACHE_HOME": str(self.folder), "PATH": "/usr/bin:/bin"}
        report = self.report(*CHECK, "--grammar", "sums", status=1, env=environment)
        found = {finding["kind"]: finding["examples"][0]["input"] for finding in report["findings"]}
        self.assertEqual(found, {"associativity": "a ^ b ^ c", "crash": "a / b"})
        self.assertEqual(report["unsupported"], ["+ _", "_ !"])
        (library,) = (self.folder / "fixity/grammars").iterdir()
        self.assertEqual(
            inputs_of(self.report(*CHECK, "--grammar", library, status=1)), inputs_of(report)
        )
