"""The manual's sessions print what they show. `…` stands for any text."""

import os
import re
import subprocess

from running import BUILD, ROOT, CommandTest

PAGES = [
    "tutorial",
    "attaching",
    "subjects",
    "rewrites",
    "findings",
    "dialects",
    "campaigns",
    "two-implementations",
]


def blocks(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def steps_of(page):
    steps = re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]
    return [step.split("\n", 1) for step in steps]


def as_pattern(shown):
    return "(?s)^" + ".*".join(map(re.escape, re.split("^…\n|…", shown, flags=re.M))) + "$"


class Manual(CommandTest):
    def test_the_sessions_show_real_output(self):
        environment = os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}
        for page in (f"docs/{name}.md" for name in PAGES):
            for block in blocks(page, "(?:toml|python)"):
                if named := re.match(r"# (\w+\.\w+)\n", block):
                    self.write(named[1], block)
            self.assertTrue(steps_of(page), page)
            for command, shown in steps_of(page):
                with self.subTest(command):
                    run = subprocess.run(
                        ["sh", "-c", command],
                        cwd=self.folder,
                        env=environment,
                        capture_output=True,
                        text=True,
                        check=False,
                    )
                    self.assertRegex(run.stdout or run.stderr, as_pattern(shown))
