"""What a CI job reads: SARIF, JUnit, Markdown and annotations, and the action that writes them."""

import json
import os
import re
import shutil
import xml.etree.ElementTree as ElementTree

from running import FIXITY, ROOT, CommandTest, toy

CHECK = ["check", "-d", "math", "--depth", "2"]


class Reports(CommandTest):
    def repository(self, files):
        for name, text in files.items():
            self.write(name, text)
        self.run_program("git", "init", "--quiet")
        self.run_program("git", "add", *files)

    def sarif(self, *flags, **options):
        return json.loads(self.fixity(*CHECK, *flags, "--sarif", "-", **options).stdout)["runs"][0]

    def test_sarif_has_what_github_requires(self):
        self.repository({"lib/parser.js": "// powers\nconst é = {'^': 40};\n", "README.md": "hi\n"})
        subject = toy("flag", "left-power")
        for flags, folder, file, region in (
            (["--source", "parser.js"], "lib", "lib/parser.js", [2, 1, 2, 21]),
            ([], ".", "README.md", [1, 1, 1, 3]),
        ):
            run = self.sarif(*subject, *flags, status=1, cwd=self.folder / folder)
            place = run["results"][0]["locations"][0]["physicalLocation"]
            self.assertEqual(place["artifactLocation"]["uri"], file)
            keys = ("startLine", "startColumn", "endLine", "endColumn")
            self.assertEqual([place["region"][key] for key in keys], region)
        for rule in run["tool"]["driver"]["rules"]:
            for key in ("shortDescription", "fullDescription", "help"):
                self.assertGreater(len(rule[key]["text"]), 20)

    def test_a_finding_in_the_baseline_opens_no_alert(self):
        baseline = ["--baseline", "known.toml"]
        self.fixity(*CHECK, *toy("flag", "left-power"), *baseline, "--update-baseline")
        run = self.sarif(*toy("flag", "left-power", "right-product"), *baseline, status=1)
        (result,) = run["results"]
        self.assertNotIn("suppressions", result)
        (notification,) = run["invocations"][0]["toolExecutionNotifications"]
        self.assertIn("In the baseline: `^`", notification["message"]["text"])

    def test_junit_names_are_unique(self):
        self.fixity(*CHECK, "-d", "math", *toy("flag", "left-power"), "--junit", "r.xml", status=1)
        names = [t.get("name") for t in ElementTree.parse(self.folder / "r.xml").iter("testcase")]
        self.assertEqual(len(names), len(set(names)))

    def test_markdown_keeps_the_subjects_text_in_a_fence(self):
        text = self.fixity(*CHECK, *toy("flag", "hostile"), "--markdown", "-", status=1).stdout
        self.assertTrue(text.startswith("## fixity check: FAILED\n"), text)
        outside, inside = ("".join(text.split("```")[first::2]) for first in (0, 1))
        self.assertIn("<script>", inside)
        self.assertNotIn("<script>", outside)

    def test_values_reach_fixity_as_they_are_written(self):
        for wrap in ("{}", "[{},a]", "%%{}"):
            for flags in (["--wrap", wrap], [f"--wrap={wrap}"]):
                self.fixity(*CHECK, "--cmd", "head -1 > seen", *flags, status=2)
                self.assertEqual(
                    (self.folder / "seen").read_text(), wrap.replace("{}", "zq") + "\n"
                )

    def test_the_action_writes_a_summary_and_annotations(self):
        self.repository({"parser.js": "const powers = {'^': 40};\n"})
        (self.folder / "temp/fixity/bin").mkdir(parents=True)
        shutil.copy(FIXITY, self.folder / "temp/fixity/bin")
        settings = {
            "RUNNER_TEMP": str(self.folder / "temp"),
            "GITHUB_OUTPUT": "outputs",
            "GITHUB_STEP_SUMMARY": "summary.md",
            "INPUT_DIALECT": "math",
            "INPUT_CMD": toy("flag", "left-power")[1],
            "INPUT_SOURCE": "parser.js",
            "INPUT_ARGS": "--depth \\\n 2 --skip '* /' --record \"a \\\"\\$b\\c\"'\n'\\ d",
        }
        script = ROOT / "packaging/action.sh"
        run = self.run_program(script, "run", env=os.environ | settings, status=1)
        self.assertRegex(
            run.stdout,
            r"(?m)^::error file=parser.js,line=1,title=fixity%3A `\^` groups.*%0A  input",
        )
        self.assertIn("left out by --skip", (self.folder / "summary.md").read_text())
        reports = self.folder / (self.folder / "outputs").read_text().strip().partition("=")[2]
        self.assertEqual(len(list(reports.glob("report.*"))), 5)
        self.assertTrue((self.folder / 'a "$b\\c\n d').exists())
        # GitHub masks the token, so it must be in no path.
        (token,) = re.findall(r"(?m)^::stop-commands::(\w{32})$", run.stdout)
        self.assertEqual(run.stdout.count(token), 2)
        run = self.run_program(
            script, "run", env=os.environ | settings | {"INPUT_ARGS": "'a"}, status=2
        )
        self.assertIn("is not closed", run.stdout)
