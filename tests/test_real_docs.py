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
        commands = [command for command in blocks(page, "sh") if "rewrite" not in command]
        self.assertEqual(len(commands), 3)
        for command in commands:
            run = self.run_program(
                "sh", "-c", command, env=os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}
            )
            self.assertIn("ok: no findings", run.stdout)
            self.assertNotIn("Unsupported, so", run.stdout)

    def test_the_tutorials_rewriters_have_their_bugs(self):
        self.install("terser@5.51.4")
        self.install_wheel("ruff==0.17.8", "sqlalchemy==2.1.10")
        path = f"{BUILD}:{self.folder / 'bin'}:{os.environ['PATH']}"
        commands = [block for block in blocks("docs/tutorial.md", "sh") if "rewrite" in block]
        shown = ["the example `x.__add__(y)`", "the output", "the example `x.between(y, z)`"]
        for command, words in zip(commands, shown, strict=True):
            run = self.run_program("sh", "-c", command, env=os.environ | {"PATH": path}, status=1)
            self.assertIn(words, run.stdout)
