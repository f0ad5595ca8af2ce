"""The HTML report, as a browser sees it."""

from html.parser import HTMLParser

from running import FIXITY, CommandTest

HOSTILE = "</script><img src=x onerror=\"document.title='run'\">"
DIALECT = """name = "<i>tags</i>"
[[level]]
assoc = "left"
operators = ["_ </ _"]
[[level]]
assoc = "right"
operators = ["_ <!-- _"]
"""


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


class InABrowser(CommandTest):
    def test_operators_and_replies_stay_text(self):
        self.write("tags.toml", DIALECT)
        self.write("left.toml", DIALECT.replace('"right"', '"left"'))
        self.write("hostile", HOSTILE)
        self.write(
            "subject.sh",
            """while read -r line; do
              case $line in
                *'</'*'</'*) echo "error $(cat hostile)" ;;
                *) "$1" parse -d left.toml -- "$line" 2>/dev/null || echo error ;;
              esac
            done""",
        )
        subject = ["--cmd", f"sh subject.sh '{FIXITY}'"]
        self.fixity(
            "check", "-d", "tags.toml", "--depth", "2", *subject, "--html", "page.html", status=1
        )
        browser = ["chromium", "--headless", "--no-sandbox", "--disable-background-networking"]
        shown = self.run_program(
            *browser, "--user-data-dir=profile", "--dump-dom", (self.folder / "page.html").as_uri()
        )
        page = Page(shown.stdout)
        for text in (HOSTILE, "a <!-- b <!-- c", "<i>tags</i>"):
            self.assertIn(text, page.text)
        self.assertIn("svg", page.tags)
        self.assertNotIn("img", page.tags)
        self.assertNotIn("script", page.tags)
