"""The examples of the README and the tutorial, run as they are written."""

import os

from running import BUILD, FIXITY, CommandTest
from test_docs import as_pattern, blocks, steps_of


class Examples(CommandTest):
    def test_the_readme_shows_real_output(self):
        (self.folder / "scripts").mkdir()
        (self.folder / "scripts/fixity").symlink_to(FIXITY)
        steps = steps_of("README.md")
        self.assertEqual(len(steps), 4)
        for command, shown in steps:
            output = self.run_program("sh", "-c", command, status=int("FAILED" in shown)).stdout
            self.assertRegex(output, as_pattern(shown))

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
            self.assertNotIn("Unsupported, so", run.stdout)
