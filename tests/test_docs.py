"""The manual's links, and the commands of its pages that install nothing."""

import re

from manual import BUGS_FOUND, PAGES, ManualTest, installs_something, steps_of


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(ManualTest):
    def test_the_commands_print_what_is_shown(self):
        pages = [page for page in PAGES if steps_of(page) and not installs_something(page)]
        self.assertIn("ci.md", [page.name for page in pages])
        for page in pages:
            self.run_steps(steps_of(page), folder=page.stem)

    def test_every_link_leads_somewhere(self):
        for page in (*PAGES, BUGS_FOUND):
            prose = re.sub(r"(?s)```.*?```|``.*?``|`.*?`", "", page.read_text())
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(f"{page.name}: {file}#{anchor}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        readme = PAGES[0].read_text()
        for page in PAGES[1:]:
            self.assertIn(f"(docs/{page.name})", readme)
