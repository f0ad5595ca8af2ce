"""A parser that is exponential in its nesting. This takes over a minute, which is the point."""

from running import CommandTest

PARSER = """
import re

def parse(text):
    tokens = [*re.findall(r"\\w+|\\S", text), ""]

    def operand(at):
        if tokens[at] != "(":
            return tokens[at].isalnum() and (tokens[at], at + 1)
        inner = whole(at + 1)
        return inner and tokens[inner[1]] == ")" and (inner[0], inner[1] + 1)

    def whole(at):
        for _ in range(40):
            tree = operand(at)
        while tree and tokens[tree[1]] in ("+", "-"):
            right = operand(tree[1] + 1)
            tree = right and ([tokens[tree[1]], tree[0], right[0]], right[1])
        return tree

    tree = whole(0)
    if not tree or tokens[tree[1]]:
        raise SyntaxError
    return [tree[0]]
"""


class Backtracking(CommandTest):
    def test_hangs_cut_the_run_short_and_it_writes_no_baseline(self):
        self.write("peg.py", PARSER)
        subject = ["--python", "peg.parse(text)", "--timeout", "8s"]
        baseline = ["--baseline", "known.toml", "--update-baseline"]
        report = self.report("check", "-d", "math", *subject, *baseline, status=1)
        self.assertFalse(report["complete"])
        self.assertEqual({finding["kind"] for finding in report["findings"]}, {"timeout"})
        self.assertIn("took a minute", " ".join(report["notes"]))
        self.assertFalse((self.folder / "known.toml").exists())
