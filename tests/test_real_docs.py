"""The commands of the manual's pages that install something."""

import sys

from manual import BUGS_FOUND, PAGES, ManualTest, blocks, installs_something, steps_of

# test_real_packaging runs this page in a fresh clone.
ELSEWHERE = "installing.md"
THIS_TEST = "scripts/test"


class Examples(ManualTest):
    def setUp(self):
        super().setUp()
        self.run_program(sys.executable, "-m", "venv", "python")
        self.path = f"{self.folder}/python/bin:"

    def test_the_commands_print_what_is_shown(self):
        pages = [page for page in PAGES if installs_something(page) and page.name != ELSEWHERE]
        self.assertIn("README.md", [page.name for page in pages])
        for page in pages:
            steps = [step for step in steps_of(page) if step[0] != THIS_TEST]
            self.run_steps(steps, folder=page.stem, path=self.path)

    def test_the_commands_of_a_bug_that_was_found_show_it(self):
        sessions = [text.splitlines() for _, text in blocks(BUGS_FOUND) if " -d math " in text]
        for installer in ("npm", "pip"):
            install, check = next(lines for lines in sessions if lines[0].startswith(installer))
            steps = [(install, None), (check, "error: …\n…\nFAILED: …\n")]
            self.run_steps(steps, folder=installer, path=self.path)
