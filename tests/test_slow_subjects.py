"""`check` and `fuzz` on a subject that is far slower than fixity."""

import json
import shlex
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter

from running import FIXITY, ROOT, CommandTest, inputs_of, toy

FEW = ["--only", "or and not < + - * ** if"]


class SlowTest(CommandTest):
    def slow(self, pause=0, habit="", log="log"):
        command = [sys.executable, "-S", str(ROOT / "tests/subjects/slow.py"), log, str(pause)]
        return ["-d", "python", "--wrap", "{}", "--cmd", shlex.join([*command, habit])]

    def asked(self, log="log"):
        path = self.folder / log
        lines = path.read_text().splitlines() if path.exists() else []
        return [line.partition(" ")[2] for line in lines]

    def start(self, *arguments):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        run = subprocess.Popen([FIXITY, *arguments], cwd=self.folder, text=True, **pipes)
        self.addCleanup(lambda: (run.kill(), run.communicate()))
        return run


class Check(SlowTest):
    def test_any_number_of_jobs_gives_one_report(self):
        check = ["check", "-d", "math"]
        for subject in (
            toy("wrapper", "tight-sign", "left-power"),
            toy("flag", "crash", "unflushed"),
            toy("value", "right-product"),
            toy("source", "drop-parentheses"),
        ):
            one, three = (self.report(*check, *subject, "-j", jobs, status=1) for jobs in "13")
            self.assertEqual(one, three)

    def test_a_command_runs_once_unless_jobs_says_more(self):
        for flags, copies in (([], 1), (["--jobs", "2"], 2)):
            log = f"log{copies}"
            self.fixity("check", *self.slow(0.0002, "sound", log), *FEW, *flags)
            lines = (self.folder / log).read_text().splitlines()
            self.assertEqual(len({line.split()[0] for line in lines}), copies)

    def test_the_clock_does_not_choose_the_suite(self):
        narrow = ["--only", "or and"]
        quick = self.report("check", *self.slow(0, "sound", "quick"), *narrow)
        slow = self.report("check", *self.slow(0.003, "sound", "slow"), *narrow, "-j", "8")
        self.assertEqual(quick["coverage"], slow["coverage"])
        self.assertEqual(set(self.asked("quick")), set(self.asked("slow")))

    def test_a_signal_ends_with_what_the_first_look_found(self):
        for stop in (signal.SIGINT, signal.SIGTERM):
            log = f"log{stop}"
            run = self.start("check", *self.slow(0.004, log=log), "--json", "-")
            while len(self.asked(log)) < 500:
                time.sleep(0.02)
            run.send_signal(stop)
            output, text = run.communicate()
            self.assertLess(self.asked(log).index("a or b and c"), 250)
            report = json.loads(output)
            self.assertEqual((run.returncode, report["complete"]), (1, False))
            self.assertEqual(inputs_of(report), ["a or b and c"])
            self.assertIn("cut short by a signal", text)

    def test_a_first_look_at_replies_that_cannot_be_judged_counts_for_nothing(self):
        run = self.fixity("check", *self.slow(0, "flat"), status=2)
        self.assertIn("cannot judge the subject", run.stderr)
        self.assertEqual(run.stdout, "")

    def test_a_run_that_time_cuts_short_is_not_ok_and_keeps_the_baseline(self):
        baseline = ["--baseline", "known.toml", "--update-baseline"]
        run = self.fixity("check", *self.slow(0.05, "sound"), "--time", "1s", *baseline, status=2)
        self.assertRegex(run.stdout, r"INCOMPLETE: no findings .*cut short by --time")
        self.assertFalse((self.folder / "known.toml").exists())

    def test_a_subject_that_breaks_down_leaves_a_report(self):
        report = self.report("check", *self.slow(0, "breaks"), status=2)
        self.assertEqual(inputs_of(report), ["a or b and c"])
        self.assertGreater(report["cases"], 500)
        self.assertIn("the database is gone", report["errors"][0])

    def test_progress_shows_from_the_start_with_the_time_left(self):
        run = self.start("check", *self.slow(0.1, "huge"))
        seen = run.stderr.readline()
        self.assertRegex(seen, "warming up|The subject is slow")
        while " left" not in seen:
            seen += run.stderr.readline()
        self.assertIn("--samples small", seen)


class Campaigns(SlowTest):
    def night(self, log, *flags, folder="night"):
        subject = self.slow(0, "sound", log)
        report = self.report("fuzz", *subject, "--dir", folder, "--seed", "1", *flags)
        return report, Counter(self.asked(log))

    def assert_little_is_shared(self, first, second):
        """But for the warm-up, which each worker needs."""
        self.assertLess(len(first.keys() & second.keys()), len(second) / 3)

    def test_workers_share_the_work_and_count_none_twice(self):
        report, asked = self.night("log", "--runs", "3000", "--jobs", "2")
        self.assertGreaterEqual(report["cases"], 3000)
        self.assertGreaterEqual(len(asked), report["cases"])
        self.assertLess(sum(count > 1 for count in asked.values()), len(asked) / 3)

    def test_a_second_night_goes_on_and_a_merge_keeps_the_position(self):
        def left(report):
            (note,) = [note for note in report["notes"] if "still to be asked" in note]
            return int(note.split()[0].replace(",", ""))

        runs = ["--runs", "2000", "--jobs", "1"]
        (one, first), (two, second) = (self.night(log, *runs) for log in "ab")
        self.assert_little_is_shared(first, second)
        self.assertLess(left(two), left(one) - 1500)
        shards = [self.night(n, *runs, "--shard", f"{n}/2", folder=f"s{n}") for n in "12"]
        self.assert_little_is_shared(shards[0][1], shards[1][1])
        self.fixity("merge", "s1", "s2", "--dir", "all")
        self.assertLess(left(self.night("c", *runs, folder="all")[0]), left(two) - 1500)

    def test_workers_that_each_see_half_of_a_fault_report_it_once(self):
        fuzz = ["fuzz", "-d", "math", *toy("wrapper", "right-product"), "--runs", "1000"]
        self.assertEqual(len(self.report(*fuzz, "--jobs", "3", status=1)["findings"]), 1)

    def test_time_ends_a_batch_and_keeps_its_work(self):
        subject = [*self.slow(0.004), *FEW]
        report = self.report("fuzz", *subject, "--time", "6s", "--jobs", "1", status=1)
        self.assertEqual((inputs_of(report)[0], report["errors"]), ("a or b and c", []))

    def test_a_position_of_version_1_opens(self):
        shutil.copytree(ROOT / "tests/formats/campaign-1", self.folder / "old")
        shutil.copy(ROOT / "tests/formats/position-1.toml", self.folder / "old/position.toml")
        self.fixity("fuzz", "-d", "math", *toy("flag"), "--dir", "old", "--runs", "100")
        position = (self.folder / "old/position.toml").read_text()
        self.assertIn("runs = 8", position)
        self.assertIn('asked = "020100"', position)
