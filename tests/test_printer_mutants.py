"""The printer benchmark finds the rules in a source, and counts only what is new."""

import ast
import json
import subprocess
import sys
import unittest

from running import ROOT

BENCH = ROOT / "bench/printers"
sys.path.insert(0, str(BENCH))

import babel_printer  # noqa: E402
import python_corpus  # noqa: E402
import run  # noqa: E402
import unparse_printer  # noqa: E402
import unparse_rules  # noqa: E402

UNPARSER = """
class _Precedence:
    TUPLE = auto()
    EXPR = auto()
    BOR = EXPR
    ATOM = auto()

class _Unparser:
    def set_precedence(self): pass
    def visit(self):
        """
BABEL_PARSER = babel_printer.MODULES / "@babel/parser"


class UnparseRules(unittest.TestCase):
    def assert_mutants(self, code, *expected):
        mutants = unparse_rules.mutants_of("ast.py", UNPARSER + code)
        self.assertCountEqual([m.text.removeprefix(UNPARSER) for m in mutants], expected)

    def test_a_level_that_is_set(self):
        self.assert_mutants(
            "self.set_precedence(p.next(), a, *b)",
            "None",
            "self.set_precedence(_Precedence.TUPLE, a, *b)",
            "self.set_precedence(p, a, *b)",
            "self.set_precedence(p.next(), None, *b)",
            "self.set_precedence(p.next(), a, None)",
        )

    def test_a_level_moves_past_its_alias(self):
        self.assert_mutants(
            "{'é': _Precedence.BOR}", "{'é': _Precedence.TUPLE}", "{'é': _Precedence.ATOM}"
        )

    def test_an_edit_that_changes_nothing_is_no_mutant(self):
        self.assert_mutants(
            "self.set_precedence(_Precedence.TUPLE, a)",
            "None",
            "self.set_precedence(_Precedence.BOR, a)",
        )

    def test_conditions_are_made_false(self):
        self.assert_mutants("self.require_parens(p, a)", 'self.delimit_if("(", ")", False)')
        self.assert_mutants(
            "self.delimit_if('(', ')', condition=a or b)",
            "self.delimit_if('(', ')', condition=False)",
            "self.delimit_if('(', ')', condition=False or b)",
            "self.delimit_if('(', ')', condition=a or False)",
        )

    def test_a_choice_between_levels_is_fixed(self):
        self.assert_mutants(
            "if a: left_precedence = p",
            "if False: left_precedence = p",
            "if True: left_precedence = p",
        )

    def test_other_code_is_left_alone(self):
        self.assert_mutants("if a or b: self.delimit_if('[', ']', next(c))")


@unittest.skipUnless(BABEL_PARSER.exists(), "scripts/bench --printers installs the parser")
class BabelRules(unittest.TestCase):
    def assert_mutants(self, file, code, *expected):
        script = """
            const [rules, parser, file, code] = process.argv.slice(1);
            const mutants = require(rules).mutantsOf(file, code, require(parser).parse);
            console.log(JSON.stringify(mutants.map((mutant) => mutant.text)));"""
        command = ["node", "-e", script, BENCH / "babel_rules.js", BABEL_PARSER, file, code]
        self.assertCountEqual(json.loads(subprocess.check_output(command)), expected)

    def test_each_operand_of_a_decision(self):
        self.assert_mutants(
            "node/parentheses.js",
            "function f() { return a || b && c; }",
            "function f() { return false; }",
            "function f() { return false || b && c; }",
            "function f() { return a || false; }",
            "function f() { return a || true && c; }",
            "function f() { return a || b && true; }",
        )

    def test_a_level_moves_both_ways(self):
        self.assert_mutants("node/parentheses.js", 'x = ["+",8]', 'x = ["+",7]', 'x = ["+",9]')

    def test_elsewhere_only_decisions_and_the_context_count(self):
        self.assert_mutants("printer.js", "function f() { return a || b; }")
        self.assert_mutants(
            "printer.js",
            "this.tokenContext |= a | b;",
            "void 0;",
            "this.tokenContext |= 0 | b;",
            "this.tokenContext |= a | 0;",
        )


class Scoring(unittest.TestCase):
    def test_a_witness_needs_another_tree_or_none(self):
        text = "(a + b) * c"
        program = unparse_printer.Program(text, ast.parse(text), python_corpus.meaning(text), text)
        for output, changes in ("((a + b) * c)", False), ("a + b * c", True), ("a +", True):
            witness = unparse_printer.witness_of(lambda _, output=output: output, [program])
            self.assertEqual(witness is not None, changes, output)

    def test_only_a_new_error_counts(self):
        findings = [
            {"severity": "warning", "examples": [{"input": "a"}]},
            {"severity": "error", "examples": [{"input": "b"}, {"input": "c"}]},
        ]
        self.assertEqual(run.new_error({"findings": findings}, {"b"}), "c")
        self.assertIsNone(run.new_error({"findings": findings}, {"b", "c"}))
