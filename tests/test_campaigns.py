import os
import random
import resource
import signal
import subprocess
import time

from running import BUILD, FIXITY, CommandTest, inputs_of, toy

FUZZ = ["fuzz", "-d", "math", "--dir", "night"]
REPEATABLE = ["--jobs", "1", "--seed", "1", "--runs"]


class Campaigns(CommandTest):
    def start(self, *arguments):
        run = subprocess.Popen(
            [FIXITY, *arguments],
            cwd=self.folder,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        self.addCleanup(lambda: (run.kill(), run.communicate()))
        return run

    def wait_for(self, pattern):
        while not list(self.folder.glob(pattern)):
            time.sleep(0.02)

    def files(self, folder):
        return {
            path.relative_to(self.folder / folder): path.read_bytes()
            for path in (self.folder / folder).rglob("*")
            if path.is_file()
        }

    def test_the_references_agree_under_every_engine_and_a_run_repeats_exactly(self):
        first, second = (
            self.report("fuzz", "--dir", name, *REPEATABLE, "6000") for name in ("one", "two")
        )
        self.assertEqual([stage["cases"] > 0 for stage in first["coverage"]], [True] * 5)
        self.assertEqual(first, second)
        self.assertEqual(self.files("one"), self.files("two"))

    def test_deep_faults_are_found_minimal_beside_a_shallow_one_and_replay(self):
        subject = toy("wrapper", "long-run", "third-sign", "nested-slash", "left-power")
        report = self.report(*FUZZ, *subject, *REPEATABLE, "30000", status=1)
        for minimal in ("a ^ b ^ c", "a - b - c - d - e - f - g", "- - - a + b", "(((a / b * c)))"):
            self.assertIn(minimal, inputs_of(report))
        self.assertLessEqual(len(report["findings"]), 10)
        for finding in report["findings"]:
            self.fixity("replay", finding["file"], *subject, status=1)
        self.fixity("replay", "night", *toy("wrapper"))

    def test_findings_are_new_then_known_then_fixed(self):
        def night(*quirks, status):
            report = self.report(*FUZZ, *toy("flag", *quirks), "--runs", "500", status=status)
            return [(f["id"], f["status"]) for f in report["findings"]], [
                f["id"] for f in report["fixed"]
            ]

        ((first, status),), _ = night("left-power", status=1)
        self.assertEqual(status, "new")
        ((_, status), known), _ = night("left-power", "right-product", status=1)
        self.assertEqual((status, known), ("new", (first, "known")))
        failing, fixed = night(status=0)
        self.assertEqual((failing, len(fixed)), ([], 2))

    def test_a_baseline_from_check_holds_for_fuzz(self):
        subject = toy("flag", "tight-sign")
        self.fixity(
            "check", "-d", "math", *subject, "--baseline", "known.toml", "--update-baseline"
        )
        self.fixity(*FUZZ, *subject, "--runs", "3000", "--baseline", "known.toml")

    def test_a_kill_at_any_moment_loses_nothing(self):
        pauses = random.Random(1)
        self.fixity(*FUZZ, *toy("flag", "left-power"), "--runs", "100", status=1)
        subject = toy("flag", "left-power", "third-sign", "long-run", "nested-slash")
        seen = set()
        for _ in range(8):
            run = self.start(*FUZZ, *subject, "--time", "60s")
            time.sleep(pauses.uniform(0.05, 2))
            run.kill()
            run.wait()
            now = set((self.folder / "night/findings").glob("*.toml"))
            self.assertLessEqual(seen, now)
            seen = now
            self.fixity("replay", "night", *subject, status=1)
        report = self.report(*FUZZ, *subject, "--runs", "100", status=1)
        self.assertEqual(
            {f["id"] for f in report["findings"] if f["status"] == "known"},
            {path.stem for path in seen},
        )

    def test_a_full_disk_loses_nothing_and_is_not_green(self):
        self.fixity(*FUZZ, *toy("flag", "left-power"), "--runs", "100", status=1)
        before = self.files("night/findings")
        run = self.fixity(
            *FUZZ,
            *toy("flag", "left-power", "right-product"),
            "--runs",
            "100",
            status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
        )
        self.assertIn("cannot write", run.stderr)
        self.assertEqual(self.files("night/findings"), before)

    def test_ctrl_c_ends_with_the_report_and_a_second_run_is_turned_away(self):
        run = self.start(*FUZZ, *toy("flag", "left-power"), "--time", "10m")
        self.wait_for("night/findings/*.toml")
        self.assertIn("in use by another run", self.fixity(*FUZZ, status=2).stderr)
        run.send_signal(signal.SIGINT)
        self.assertIn("FAILED: 1 finding", run.communicate()[0])
        self.assertEqual(run.returncode, 1)

    def test_a_worker_that_dies_is_never_green(self):
        for subject in ([], toy("flag")):
            run = self.start(
                *FUZZ,
                *subject,
                "--time",
                "4s",
                "--jobs",
                "1",
                *([] if subject else ["--engine", "rapidcheck"]),
            )
            children = []
            while len(children) < 2:
                with open(f"/proc/{run.pid}/task/{run.pid}/children") as listing:
                    children = listing.read().split()
            time.sleep(0.5)
            os.kill(int(children[-1]), signal.SIGKILL)
            self.assertIn("FAILED", run.communicate()[0])
            self.assertNotEqual(run.returncode, 0)
            self.run_program("rm", "-r", "night")

    def test_shards_differ_and_merge(self):
        for shard, quirk in (("1/2", "left-power"), ("2/2", "right-product")):
            self.fixity(
                "fuzz",
                "-d",
                "math",
                "--dir",
                shard[0],
                "--shard",
                shard,
                *toy("flag", quirk),
                *REPEATABLE,
                "2000",
                status=1,
            )
        self.assertNotEqual(self.files("1/corpus"), self.files("2/corpus"))
        self.assertIn("all holds 2 findings", self.fixity("merge", "1", "2", "--dir", "all").stdout)
        self.assertEqual(self.files("all/corpus"), self.files("1/corpus") | self.files("2/corpus"))

    def test_minimize_shrinks_a_raw_artifact_to_a_case(self):
        subject = toy("flag", "left-power")
        self.write("crash-1", "15 *(x+ -yy^((2))  ^z!)/4")
        self.assertEqual(
            inputs_of(self.report("minimize", "crash-1", "-d", "math", *subject, status=1)),
            ["a ^ b ^ c"],
        )
        self.fixity("replay", "crash-1.min.toml", *subject, status=1)
        self.fixity("replay", "crash-1")

    def test_the_targets_run_by_themselves(self):
        for target in ("text", "table", "program"):
            self.assertIn(
                "Done 500 runs",
                self.run_program(BUILD / f"fixity-fuzz-{target}", "-runs=500", "-seed=1").stderr,
            )

    def test_the_sanitized_targets_survive_the_deepest_inputs(self):
        for target, text in (
            ("text", "f(" * 10_000 + "a" + ")" * 10_000),
            ("program", "var a = " + "[" * 9_990 + "]" * 9_990 + ";"),
        ):
            run = self.run_program(BUILD / f"fixity-fuzz-{target}", self.write("deep", text))
            self.assertIn("Executed", run.stderr)
