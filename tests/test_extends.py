import re

from running import ROOT, CommandTest


class Extends(CommandTest):
    def parse(self, dialect, text, status=0):
        run = self.fixity("parse", "-d", dialect, "--format", "parens", text, status=status)
        return (run.stderr if status else run.stdout).strip()

    def test_the_manuals_starlark(self):
        manual = (ROOT / "docs/dialects.md").read_text()
        (text,) = re.findall(r"```toml\n(# starlark.toml.*?)```", manual, re.S)
        self.write("starlark.toml", text)
        self.assertEqual(self.parse("starlark.toml", "not a < b | c"), "(not (a < (b | c)))")
        for python_only in ("a < b < c", "a ** b", "a is b", "await a", "a @ b"):
            self.parse("python", python_only)
            self.parse("starlark.toml", python_only, status=1)

    def test_operators_are_added_moved_and_removed_through_two_files(self):
        self.write(
            "tables/base.toml",
            'name = "base"\nextends = "math"\nremove = ["_ !"]\n'
            '[[level]]\nlooser_than = "_ + _"\nassoc = "right"\noperators = ["_ |> _"]\n',
        )
        self.write(
            "tables/mine.toml",
            'name = "mine"\nextends = "base.toml"\n[[level]]\nat = "_ + _"\noperators = ["_ / _"]\n',
        )
        self.assertEqual(
            self.parse("tables/mine.toml", "a |> b |> c + d / e"), "(a |> (b |> ((c + d) / e)))"
        )
        self.parse("tables/mine.toml", "a !", status=1)

    def test_a_limit_is_removed(self):
        self.write("mine.toml", 'name = "x"\nextends = "javascript"\nremove_limits = ["_ ** _"]\n')
        self.parse("javascript", "-a ** b", status=1)
        self.parse("mine.toml", "-a ** b")

    def test_mistakes_name_their_file_and_line(self):
        self.write("a.toml", 'name = "a"\nextends = "b.toml"\n')
        self.write("b.toml", 'name = "b"\n\nextends = "a.toml"\n')
        self.write("c.toml", 'name = "c"\nextends = "pyton"\n')
        self.write("d.toml", 'name = "d"\nextends = "gone.toml"\n')
        self.write("e.toml", 'name = "e"\nextends = "math"\nremove = ["_ % _"]\n')
        for file, message in {
            "a.toml": "b.toml:3: `extends` makes a cycle: a.toml extends b.toml extends a.toml",
            "c.toml": "c.toml:2: cannot extend `pyton`: unknown dialect `pyton`; did you mean",
            "d.toml": "d.toml:2: cannot extend `gone.toml`",
            "e.toml": "e.toml:3: `_ % _` is not one of the inherited patterns",
        }.items():
            self.assertIn(message, self.parse(file, "a", status=2))

    def test_a_case_outlives_the_parent_of_its_dialect(self):
        parent = self.write("base.toml", 'name = "base"\nextends = "python"\n')
        self.write(
            "mine.toml",
            'name = "mine"\nextends = "base.toml"\n[[level]]\nat = "_ * _"\noperators = ["_ - _"]\n',
        )
        subject = ["--python", 'ast.parse(text, mode="eval")']
        (finding,) = self.report("check", "-d", "mine.toml", "--only", "+ - *", *subject, status=1)[
            "findings"
        ]
        parent.unlink()
        self.fixity("replay", finding["file"], *subject, status=1)

    def test_a_soft_keyword_is_a_name_where_it_starts_no_operator(self):
        self.assertEqual(self.parse("javascript", "async + a"), "(async + a)")
        self.assertEqual(self.parse("javascript", "async a => b + c"), "(async a => (b + c))")


class Ambiguity(CommandTest):
    def test_a_pattern_may_not_start_like_the_end_of_a_group(self):
        self.write("d.toml", 'name = "d"\n[[level]]\noperators = ["name ) _ ( _... )"]\n')
        error = self.fixity("parse", "-d", "d.toml", "a", status=2).stderr
        self.assertIn("`(a)` would hold its start", error)
