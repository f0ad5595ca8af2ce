"""The examples of the README and the tutorial, run as they are written."""

import os
import re

from running import BUILD, FIXITY, ROOT, CommandTest


def blocks(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


class Examples(CommandTest):
    def test_the_readme_shows_real_output(self):
        (self.folder / "scripts").mkdir()
        (self.folder / "scripts/fixity").symlink_to(FIXITY)
        steps = "".join(blocks("README.md", "console")).split("$ ")[1:]
        self.assertEqual(len(steps), 4)
        for step in steps:
            command, shown = step.split("\n", 1)
            output = self.run_program("sh", "-c", command, status=int("FAILED" in shown)).stdout
            self.assertRegex(output, "(?s)^" + ".*".join(map(re.escape, shown.split("…\n"))) + "$")

    def test_the_tutorials_adapters_pass(self):
        page = "docs/tutorial.md"
        self.write("adapter.py", blocks(page, "python")[0])
        self.install("acorn@8.15.0")
        self.assertEqual(len(blocks(page, "sh")), 3)
        for command in blocks(page, "sh"):
            run = self.run_program(
                "sh", "-c", command, env=os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}
            )
            self.assertIn("ok: no findings", run.stdout)
            self.assertNotIn("nsupported", run.stdout)
