"""Commands that rewrite a batch of files."""

import os
import shlex
import sys

from running import FIXITY, ROOT, CommandTest, inputs_of

FEW = ["--only", "+ - *", "--depth", "2", "--context", "expression"]


def formatter(habits="", files="@@.py"):
    command = shlex.join([sys.executable, "-S", str(ROOT / "tests/subjects/in_place.py"), habits])
    return ["--cmd", f"{command} {files}", "--in-place"]


class InPlace(CommandTest):
    def check(self, habits, *flags, status=1, **options):
        return self.report(
            "check", "-d", "python", *formatter(habits), *flags, status=status, **options
        )

    def batches(self):
        return [line.split() for line in (self.folder / "batches").read_text().splitlines()]

    def test_many_inputs_share_a_process_within_the_limit_on_a_command(self):
        report = self.check("", "--depth", "2", "--context", "expression", status=0)
        self.assertGreater(report["cases"], 100 * len(self.batches()))
        self.assertLess(max(int(size) for _, size, _ in self.batches()), 100_000)

    def test_a_small_limit_makes_small_batches(self):
        run = ["sh", "-c", 'ulimit -s 512; exec "$@"', "sh", FIXITY, "check", "-d", "python"]
        crowded = os.environ | {"CROWD": "x" * 50_000}
        self.run_program(*run, *formatter(), "--depth", "2", "--context", "expression", env=crowded)
        self.assertLess(max(int(size) for _, size, _ in self.batches()), 20_000)

    def test_the_files_are_under_the_current_folder_and_are_removed(self):
        self.fixity("check", "-d", "python", *formatter(files="'@@.py'"), *FEW)
        self.assertRegex(self.batches()[0][2], r"^fixity-\w+/input0\.py$")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["batches"])

    def test_a_misprint_is_found_and_replayed(self):
        (finding,) = self.check("careless", *FEW)["findings"]
        self.assertEqual(finding["examples"][0]["input"], "a - (b - c)")
        self.fixity("replay", finding["file"], *formatter("careless"), status=1)
        self.fixity("replay", finding["file"], *formatter())

    def test_a_batch_that_fails_is_split_to_find_the_input(self):
        for habits in ("refuses", "refuses quietly", "refuses stops", "crashes"):
            with self.subTest(habits):
                report = self.check(habits, *FEW)
                kind = "crash" if habits == "crashes" else "rejects-valid"
                self.assertEqual([finding["kind"] for finding in report["findings"]], [kind])
                self.assertEqual(inputs_of(report), ["a * - b"])

    def test_a_linter_may_exit_with_1_for_what_it_leaves(self):
        report = self.check("lints", *FEW, "--reply", "rewrite", "--evaluator", "none", status=0)
        self.assertGreater(report["cases"], 50)

    def test_mistakes_are_told(self):
        for subject, words in (
            (formatter("prints"), "left the file as it was"),
            (["--cmd", "cat", "--in-place"], "needs a --cmd with `@@`"),
        ):
            self.assertIn(words, self.fixity("check", "-d", "python", *subject, status=2).stderr)
