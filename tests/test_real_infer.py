"""Tables inferred from real implementations."""

import shlex

from running import ROOT, CommandTest, inputs_of


class Inferred(CommandTest):
    def test_they_agree_with_the_built_in_dialects(self):
        self.install("acorn@8.15.0")
        self.write("adapter.js", (ROOT / "examples/javascript/adapter.js").read_text())
        for dialect, command in (
            ("javascript", ["node", "adapter.js"]),
            ("python", ["python3", str(ROOT / "examples/python/adapter.py")]),
            ("lua", ["lua5.4", str(ROOT / "examples/lua/adapter.lua")]),
        ):
            with self.subTest(dialect):
                self.fixity("infer", "--cmd", shlex.join(command), "-o", "found.toml")
                self.assertIn('"_ [ _ ]"', (self.folder / "found.toml").read_text())
                # Pairs do not show that no part of an optional chain may be assigned to. With no wrap,
                # Python reads a statement, where `yield` needs no parentheses.
                start = {"javascript": "a ?. b ", "python": "yield "}.get(dialect)
                differs = int(start is not None)
                report = self.report("diff", "--shared", dialect, "found.toml", status=differs)
                self.assertGreater(report["cases"], 10000)
                self.assertTrue(all(text.startswith(start) for text in inputs_of(report)))

    def test_a_diff_shows_a_grammars_misplaced_level(self):
        self.install("tree-sitter-python@0.25.0")
        self.fixity(
            "infer",
            "--grammar",
            "node_modules/tree-sitter-python",
            "--operators",
            "| ^ & + -",
            "-o",
            "found.toml",
        )
        self.assertIn("a ^ b & c", self.fixity("diff", "python", "found.toml", status=1).stdout)
