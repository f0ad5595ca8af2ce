"""Real formatters in place, and real grammars and objects with no glue."""

import os
import re
import shutil
import tempfile

from running import FIXITY, CommandTest

PAIRS = ["--depth", "2", "--context", "expression"]
LAMBDAS = """parser grammar P;
// options { tokenVocab = Nowhere; }
options { tokenVocab = L; }
expression : ID | ID ARROW expression | LEFT expression RIGHT | expression STAR expression | expression PLUS expression ;
"""
LEXER = "lexer grammar L; ID: [a-z]+; ARROW: '->'; LEFT: '('; RIGHT: ')'; STAR: '*'; PLUS: '+'; WS: ' ' -> skip;"
PAIRS_PY = """import ast, collections

Node = collections.namedtuple("Node", "kind parts")

def convert(node):
    if isinstance(node, ast.Name):
        return node.id
    parts = [convert(part) for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
    return Node(type(getattr(node, "op", node)).__name__, parts)

def parse(text):
    return [convert(ast.parse(text.replace("^", "**"), mode="eval").body)]
"""


class InPlace(CommandTest):
    def assert_judged(self, dialect, command, *flags, status=0):
        report = self.report(
            "check", "-d", dialect, "--cmd", command, "--in-place", *PAIRS, *flags, status=status
        )
        self.assertGreater(report["cases"], 500)
        return report

    def test_ruff(self):
        self.install_wheel("ruff==0.17.8")
        self.assert_judged("python", "bin/ruff format @@.py")

    def test_gofmt(self):
        self.assert_judged("go", "gofmt -w @@.go")

    def test_clang_format(self):
        self.install_wheel("clang-format==19.1.7")
        report = self.assert_judged("c", "clang_format/data/bin/clang-format -i @@.c", status=1)
        self.assertEqual(report["findings"][0]["examples"][0]["input"], "& & a")

    def test_rustfmt(self):
        self.assert_judged(
            "rust", "rustfmt --edition 2021 @@.rs", "--only", "+ - * & && == = as ! ? .."
        )

    def test_eslint(self):
        self.install("eslint@9.39.5")
        self.write("eslint.config.js", 'module.exports = [{rules: {"no-implicit-coercion": 2}}];')
        flags = ["--reply", "rewrite", "--example", "!!x"]
        report = self.assert_judged("javascript", "npx eslint --fix @@.js", *flags, status=1)
        self.assertEqual(report["findings"][0]["examples"][0]["input"], "! ! (a , b)")


class Grammars(CommandTest):
    def test_antlr_reads_to_the_end_under_any_collector(self):
        self.write("P.g4", LAMBDAS)
        self.write("L.g4", LEXER)
        options = {"env": os.environ | {"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC"}}
        flags = ["--only", "+ * ->", "--timeout", "30ms", *PAIRS]
        report = self.report(
            "check", "-d", "java", "--grammar", "P.g4", *flags, status=1, **options
        )
        self.assertNotIn("name -> _", report["unsupported"])
        self.assertNotIn("timeout", [finding["kind"] for finding in report["findings"]])

    def test_a_parse_that_met_a_predicate_gives_a_warning(self):
        rules = "expr : ID | '(' expr ')' | expr '+' {ready()}? expr | expr '*' expr ;"
        for predicate, status in (("{ready()}?", 0), ("", 1)):
            self.write(
                "G.g4",
                f"grammar G; {rules.replace('{ready()}?', predicate)} ID: [a-z]+; WS: ' ' -> skip;",
            )
            report = self.report(
                "check", "-d", "math", "--grammar", "G.g4", "--depth", "2", status=status
            )
            self.assertEqual("predicate" in report["findings"][0]["message"], status == 0)

    def test_lark_takes_indented_rules_and_tells_of_conflicts(self):
        self.install_wheel("lark==1.2.2")
        options = {"env": os.environ | {"PYTHONPATH": str(self.folder)}}
        rest = '    ?atom: /[a-z]+/ | "(" expr ")"\n    %ignore " "\n'
        for rule, has_conflicts in (
            ('expr "+" expr | atom', True),
            ('expr "+" atom | atom', False),
        ):
            self.write("g.lark", f"    ?expr: {rule}\n{rest}")
            run = self.run_program(
                "sh",
                "-c",
                '"$@" || true',
                "sh",
                FIXITY,
                "check",
                "-d",
                "math",
                "--grammar",
                "g.lark",
                "--verbose",
                **options,
            )
            self.assertIn("operators alone", run.stdout)
            self.assertEqual("Earley was judged in its place" in run.stdout, has_conflicts)
        self.write("g.lark", 'start: "x" sum\nsum: /[a-z]/ "+" /[a-z]/\n')
        self.assertIn(
            "with --start",
            self.fixity("check", "-d", "math", "--grammar", "g.lark", status=2, **options).stderr,
        )

    def test_a_grammar_that_pip_installed(self):
        self.install_wheel("tree-sitter-python==0.25.0", "tree-sitter-typescript==0.23.2")
        run = self.fixity("check", "--grammar", "tree_sitter_python", *PAIRS, status=1)
        self.assertIn("a ^ b & c", run.stdout)
        several = ["check", "--grammar", "tree_sitter_typescript", "--only", "+ *", *PAIRS]
        self.assertIn("one of: tsx, typescript", self.fixity(*several, status=2).stderr)
        self.fixity(*several, "--language", "tsx")

    def test_a_lezer_tree(self):
        self.install("@lezer/python@1.1.18")
        subject = ["--node", 'require("@lezer/python").parser.parse(text)']
        report = self.report("check", "-d", "python", *subject, *PAIRS, status=1)
        self.assertIn(
            "not a or b", [finding["examples"][0]["input"] for finding in report["findings"]]
        )
        self.assertLess(report["twin_only"], report["cases"] / 20)

    def test_a_native_extensions_objects(self):
        self.install_wheel("promql-parser==0.4.2")
        flags = ["--python", "promql_parser.parse(text)", "--only", "_ + _, _ - _, * / ^"]
        report = self.report("check", "-d", "math", *flags)
        self.assertEqual(report["twin_only"], 0)
        # It drops a prefix `+`, and nothing else looks alike.
        self.assertIn("do not tell these apart: `_` = `+ _`.", "".join(report["notes"]))


class Pythons(CommandTest):
    def test_the_oldest_and_the_newest(self):
        self.assertIsNotNone(shutil.which("micromamba"))
        self.write("pairs.py", PAIRS_PY)
        self.write(
            "g.lark", '?expr: expr "+" atom | atom\n?atom: /[a-z]+/ | "(" expr ")"\n%ignore " "\n'
        )
        self.install_wheel("lark==1.2.2")
        for name, wanted in (("old", "python=3.8"), ("new", "python")):
            with self.subTest(wanted):
                prefix = self.enterContext(tempfile.TemporaryDirectory()) + f"/{name}"
                self.run_program(
                    "micromamba", "create", "-qy", "--prefix", prefix, "-c", "conda-forge", wanted
                )
                options = {
                    "env": os.environ
                    | {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "PYTHONPATH": str(self.folder)}
                }
                check = ["check", "-d", "math", "--depth", "2"]
                report = self.report(*check, "--python", "pairs.parse(text)", **options)
                self.assertEqual((report["unsupported"], report["twin_only"]), (["_ !"], 0))
                self.fixity(*check, "--grammar", "g.lark", **options)
                for dialect in ("python", "sqlite"):
                    careless = [
                        "--python",
                        "text.replace('* (b + c)', '* b')",
                        "--reply",
                        "rewrite",
                        "--only",
                        "+ *",
                        "--wrap",
                        "{}",
                    ]
                    run = self.fixity("check", "-d", dialect, *careless, status=1, **options)
                    self.assertRegex(
                        run.stdout, re.escape("the input gives 35, and the output gives 21")
                    )
