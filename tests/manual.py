"""Runs the commands of the manual's pages, as they are written.

A `console` block is a session, in whose output `…` stands for any text. The commands of an `sh`
block must succeed. A block whose first line names a file, such as `# power.py`, is that file.
"""

import os
import re
import subprocess

from running import BUILD, ROOT, CommandTest

# It is generated, and the survey runs its commands.
BUGS_FOUND = ROOT / "docs/bugs-found.md"
PAGES = [ROOT / "README.md", *sorted(set(ROOT.glob("docs/*.md")) - {BUGS_FOUND})]


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)


def steps_of(page):
    """Each command with the output that is shown for it, which is None in an `sh` block."""
    steps = []
    for language, text in blocks(page):
        if language == "console":
            steps += re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M)
        elif language == "sh":
            steps += [(command, None) for command in text.splitlines()]
    return steps


def installs_something(page):
    return any(re.match("npm |pip |scripts/", command) for command, _ in steps_of(page))


def as_pattern(shown):
    return "(?s)^" + ".*".join(map(re.escape, re.split("^…\n|…", shown, flags=re.M))) + "$"


class ManualTest(CommandTest):
    def run_steps(self, steps, *, folder, path=""):
        for page in PAGES:
            for _, text in blocks(page):
                if named := re.match(r"(?:#|//) (\w+\.\w+)\n", text):
                    self.write(f"{folder}/{named[1]}", text)
        # Or else npm would install into the first folder above that has one.
        self.write(f"{folder}/package.json", "{}")
        environment = os.environ | {"PATH": f"{path}{BUILD}:{os.environ['PATH']}"}
        for command, shown in steps:
            run = subprocess.run(
                ["sh", "-c", command],
                cwd=ROOT if command.startswith("scripts/") else self.folder / folder,
                env=environment,
                capture_output=True,
                text=True,
                check=False,
            )
            with self.subTest(command):
                if not shown:
                    self.assertEqual(run.returncode, 0, (run.stdout + run.stderr)[-3000:])
                elif shown == "…\n":
                    self.assertIn(run.returncode, (0, 1), run.stderr)
                else:
                    self.assertRegex(run.stdout or run.stderr, as_pattern(shown))
