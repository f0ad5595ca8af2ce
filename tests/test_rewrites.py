"""Autofixes, minifiers, transpilers and builders, judged by what their output means."""

from running import ROOT, CommandTest, inputs_of

MUL = ["--example", "x.__mul__(y)"]


def first_inputs(report):
    return [f["examples"][0]["input"] for f in report["findings"] if f["severity"] == "error"]


def detail(report):
    return report["findings"][0]["examples"][0]["detail"]


class RewriteTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("rewriters.py", (ROOT / "tests/subjects/rewriters.py").read_text())

    def python(self, call, *flags, status=0, reply="rewrite"):
        subject = ["--python", f"rewriters.{call}", "--reply", reply]
        return self.report("check", "-d", "python", *subject, *flags, status=status)

    def javascript(self, expression, only, *flags, status=0, reply="rewrite"):
        subject = ["--node", expression, "--reply", reply, "--wrap", "{}", "--only", only]
        return self.report("check", "-d", "javascript", *subject, *flags, status=status)


class Examples(RewriteTest):
    def test_a_sound_fix_passes_and_may_decline(self):
        for habit in ("", "declines"):
            with self.subTest(habit):
                report = self.python(f"dunder(text, {habit!r})", *MUL)
                self.assertEqual((report["findings"], report["complete"]), ([], True))
                self.assertGreater(report["cases"], 400)

    def test_a_fault_in_a_hole_is_one_finding_that_names_the_example(self):
        report = self.python("dunder(text, 'hole')", *MUL, status=1)
        self.assertEqual(first_inputs(report), ["(a if b else c) . __mul__ ( d )"])
        self.assertIn("the example `x.__mul__(y)`", report["findings"][0]["message"])
        self.assertEqual(report["findings"][0]["examples"][0]["example"], "x.__mul__(y)")

    def test_a_fault_in_the_slots_is_one_finding_with_a_witness(self):
        report = self.python("dunder(text, 'slot')", *MUL, status=1)
        (slots,) = [
            f for f in report["findings"] if "a % b . __mul__ ( c )" in inputs_of({"findings": [f]})
        ]
        details = {example["input"]: example["detail"] for example in slots["examples"]}
        self.assertIn("a * b . __mul__ ( c )", details)
        self.assertIn(
            "With a = 7, b = 3 and c = 2, the input gives 1, and the output gives 2.",
            details["a % b . __mul__ ( c )"],
        )

    def test_a_refusal_is_a_finding(self):
        report = self.python("dunder(text, 'refuses')", *MUL, status=1)
        self.assertEqual([finding["kind"] for finding in report["findings"]], ["rejects-valid"])

    def test_a_repeated_name_is_filled_alike(self):
        report = self.python("or_for_if(text)", "--example", "x if x else y", status=1)
        self.assertEqual(first_inputs(report), ["a if a else b if c else d"])

    def test_a_rule_that_holds_only_for_some_operands_is_not_refuted_by_others(self):
        report = self.python("unpacked(text)", "--example", "x + [y]", "--context", "expression")
        self.assertEqual(report["findings"], [])

    def test_a_name_that_makes_the_rule_fire_is_no_hole(self):
        fix = r'text.replace(/Math \. pow \( ([^,]*), ([^,]*) \)/, "(($1) ** $2)")'
        report = self.javascript(fix, "+ ( .", "--example", "Math.pow(x, y)", status=1)
        self.assertIn("Math . pow ( a, b + c )", first_inputs(report))
        self.assertIn("With a = 7, b = 3 and c = 2,", detail(report))

    def test_an_example_that_is_left_unchanged_is_named_and_the_run_is_not_complete(self):
        self.write("examples.txt", "# Two rules.\nx.__mul__(y)\n\nx.__add__(y)\n")
        report = self.python("dunder(text)", "--examples", "examples.txt", status=2)
        self.assertEqual((report["idle_examples"], report["complete"]), (["x.__add__(y)"], False))

    def test_a_subject_that_changes_nothing_cannot_pass(self):
        run = self.fixity("check", "-d", "math", "--cmd", "cat", "--reply", "rewrite", status=2)
        self.assertIn("the subject changed no input", run.stdout + run.stderr)

    def test_a_bad_example_is_told_with_its_place(self):
        self.write("examples.txt", "x + y\nx +\n")
        flags = ["--cmd", "cat", "--examples", "examples.txt"]
        run = self.fixity("check", "-d", "python", *flags, status=2)
        self.assertIn("examples.txt:2: `x +` is no example in python", run.stderr)

    def test_examples_serve_a_parser_too(self):
        parser = "ast.parse(text.replace('f ( - ', '- f ( '), mode='eval')"
        self.write("examples.txt", "x.f(y)\n")
        flags = ["--python", parser, "--examples", "examples.txt", "--wrap", "{}"]
        self.assertIn(
            "a . f ( - b )", inputs_of(self.report("check", "-d", "python", *flags, status=1))
        )

    def test_a_campaign_fills_and_nests_the_examples(self):
        subject = ["--python", "rewriters.dunder(text, 'hole')", "--reply", "rewrite", *MUL]
        report = self.report(
            "fuzz", "-d", "python", *subject, "--time", "4s", "--seed", "1", status=1
        )
        self.assertEqual(first_inputs(report), ["(a if b else c) . __mul__ ( d )"])


class Witnesses(RewriteTest):
    def test_a_regrouping_that_keeps_the_value_is_a_rewrite_but_no_print(self):
        for only, fix in (
            (", %", r'text.replace(/^\((\w) , (\w)\) % (\w)$/, "$1, $2 % $3")'),
            ("+ -", r'text.replace(/^(\w) - \((\w) - (\w)\)$/, "$1 - $2 - - $3")'),
            ("*", r'text.replace(/^(\w) \* \((\w) \* (\w)\)$/, "$1 * $2 * $3")'),
        ):
            with self.subTest(only):
                self.assertEqual(self.javascript(fix, only)["findings"], [])
        report = self.javascript(fix, only, reply="source", status=1)
        self.assertIn("with --reply rewrite this passes", detail(report))

    def test_a_context_that_the_subject_rewrites_away_is_not_taken(self):
        fix = r'text.replace(/class Thing extends \(?(.*?)\)? \{ \}/, "$1").replace(/^\((\w)\)$/, "$1")'
        flags = ["--node", fix, "--reply", "rewrite", "--context", "expression extends"]
        report = self.report(
            "check", "-d", "javascript", *flags, "--only", "++", "--depth", "2", status=2
        )
        self.assertEqual((report["findings"], report["unsupported_contexts"]), ([], ["extends"]))

    def test_a_variable_declared_before_the_return_is_no_part_of_the_expression(self):
        fix = r'text.replace(/return \((\w \+ \w)\) \* (\w);/, "var t; return (t = $1, t * $2);")'
        flags = ["--reply", "rewrite", "--context", "expression", "--only", "+ *", "--depth", "2"]
        sound = self.report("check", "-d", "javascript", "--node", fix, *flags)
        self.assertEqual(sound["findings"], [])
        self.assertEqual({gap["kind"] for gap in sound["not_judged"]}, {"left out"})
        careless = ["--node", fix.replace("t * $2)", "t * $2")]
        report = self.report("check", "-d", "javascript", *careless, *flags, status=1)
        self.assertEqual(first_inputs(report), ["(a + b) * c"])
        self.assertIn("{ var t; return", report["findings"][0]["examples"][0]["actual"])

    def test_a_statement_that_the_adapter_adds_changes_no_meaning(self):
        fix = r'`function f() { return ${text.replace(/\{ (\w) \} =/g, "{ $1: $1 } =")}; }`'
        report = self.javascript(fix, "{ name } = _, +", "--depth", "2")
        self.assertEqual(report["findings"], [])

    def test_a_rewritten_statement_is_not_learned_as_an_operand(self):
        fix = r'text.replace(/return void (\w);/, "$1;")'
        flags = ["--reply", "rewrite", "--context", "expression", "--only", "void in **"]
        self.assertEqual(
            self.report("check", "-d", "javascript", "--node", fix, *flags)["findings"], []
        )

    def test_an_unused_parameter_may_be_dropped(self):
        fix = r'text.replace(/^(\w) => (\w \+ \w)$/, "() => $2")'
        self.assertEqual(self.javascript(fix, "+, name => _", "--depth", "2")["findings"], [])

    def test_algebra_passes_in_math_and_in_python(self):
        fix = r"re.sub(r'(\w) \+ \((\w) - (\w)\)$', r'\1 + \2 - \3', text)"
        for dialect in ("math", "python"):
            flags = ["--python", fix, "--reply", "rewrite", "--only", "+ -", "--wrap", "{}"]
            self.assertEqual(self.report("check", "-d", dialect, *flags)["findings"], [])

    def test_other_operators_are_an_error_where_there_is_a_witness(self):
        for only, pattern, replacement, found in (
            ("+ *", r"^(\w) \* \((\w) \+ \w\)$", r"\1 * \2", "a * (b + c)"),
            ("+ *", r"^(\w) \* \(\w \+ \w\)$", r"\1 * [object Object]", "a * (b + c)"),
            ("+ //", r"^(\w \+ \w) // (\w)$", r"\1 / \2", "a + b // c"),
        ):
            with self.subTest(replacement):
                call = f"printer(text, {pattern!r}, {replacement!r})"
                report = self.python(call, "--only", only, "--wrap", "{}", reply="source", status=1)
                self.assertEqual(first_inputs(report), [found])

    def test_without_an_evaluator_other_operators_are_not_judged(self):
        call = r"printer(text, r'^(\w) \* \((\w) \+ \w\)$', r'\1 * \2')"
        report = self.python(call, "--only", "+ *", "--wrap", "{}", "--evaluator", "none")
        self.assertIn("a * (b + c)", [gap["input"] for gap in report["not_judged"]])

    def test_an_evaluator_of_the_users_own(self):
        call = r"re.sub(r'^(\w) \* \((\w) \+ \w\)$', r'\1 * \2', text)"
        flags = ["--python", call, "--reply", "rewrite", "--only", "+ *", "--wrap", "{}"]
        for evaluator in ("python:eval(text)", "node:eval(text)"):
            report = self.report("check", "-d", "c", *flags, "--evaluator", evaluator, status=1)
            self.assertIn("the input gives 35, and the output gives 21.", detail(report))
        run = self.fixity("check", "-d", "c", *flags, "--evaluator", "cmd:yes", status=2)
        self.assertIn("the evaluator does not work", run.stderr)

    def test_output_that_the_dialect_cannot_read_is_run(self):
        # No dialect has a statement inside an expression.
        fix = r"""text.replace(/^(.*) \?\? (\w)$/, (all, a, b) => /[?+]/.test(a.replace(/\(.*\)/, "")) ? all :
            `(function () { const t = ${LEFT}; return t == null ? ${b} : t; })()`)"""
        sound = self.javascript(fix.replace("LEFT", "a"), "?? +", "--depth", "2")
        self.assertEqual([g for g in sound["not_judged"] if g["kind"] == "unread"], [])
        careless = fix.replace("LEFT", 'a.replace(/^\\((\\w) \\+ \\w\\)$/, "$1")')
        self.assertIn(
            "(a + b) ?? c", inputs_of(self.javascript(careless, "?? +", "--depth", "2", status=1))
        )

    def test_replay_runs_no_output_unless_an_evaluator_is_named(self):
        call = r"printer(text, r'^(\w) \* \((\w) \+ \w\)$', r'\1 * \2')"
        (finding,) = self.python(call, "--only", "+ *", "--wrap", "{}", status=1)["findings"]
        replay = ["replay", finding["file"], "--python", f"rewriters.{call}", "--reply", "rewrite"]
        run = self.fixity(*replay, status=2)
        self.assertIn("no output is run unless --evaluator is given", run.stdout + run.stderr)
        self.assertIn(
            "the output gives 21", self.fixity(*replay, "--evaluator", "python", status=1).stdout
        )


class Builders(RewriteTest):
    def build(self, column, *flags, status):
        subject = f"str(eval(text, {{n: rewriters.{column}(n) for n in names}}))"
        flags = ["--output-dialect", "postgres", "--reply", "rewrite", "--python", subject, *flags]
        return self.report("check", "-d", "python-overloads", *flags, status=status)

    def test_what_a_class_does_not_overload_is_unsupported(self):
        report = self.build("Column", status=0)
        self.assertLessEqual({"_ == _", "_ * _"}, set(report["unsupported"]))
        self.assertGreater(report["cases"], 100)

    def test_a_method_is_an_example(self):
        example = ["--example", "x.between(y, z)"]
        self.assertEqual(self.build("Column", *example, status=0)["findings"], [])
        report = self.build("CarelessColumn", *example, status=1)
        self.assertIn("a . between ( b, c & d )", inputs_of(report))

    def test_what_the_output_dialect_cannot_read_alone_is_no_error(self):
        flags = [
            "--output-dialect",
            "sqlite",
            "--reply",
            "rewrite",
            "--only",
            "<< +",
            "--depth",
            "1",
        ]
        subject = "ast.unparse(ast.parse(text)).replace('<<', 'IN')"
        report = self.report("check", "-d", "python-overloads", *flags, "--python", subject)
        self.assertEqual(report["findings"], [])

    def test_a_builder_in_javascript(self):
        self.write(
            "builder.js",
            """const column = (sql) => ({
              sql,
              plus: (other) => column(`${sql} + ${other.sql}`),
              times: (other) => column(`(${sql}) * ${other.sql}`),
            });
            module.exports = column;""",
        )
        subject = 'new Function(...names, `return ${text}`)(...names.map(require("./builder"))).sql'
        flags = ["--output-dialect", "sqlite", "--reply", "rewrite", "--node", subject]
        examples = ["--example", "x.plus(y)", "--example", "x.times(y)"]
        report = self.report("check", "-d", "javascript", *flags, *examples, status=1)
        self.assertEqual(first_inputs(report), ["a . times ( b . plus ( c ) )"])


class EvaluatorsAsSubjects(CommandTest):
    def test_a_value_that_ignores_its_operands_is_no_evidence(self):
        flags = ["--reply", "value", "--depth", "2"]
        report = self.report(
            "check", "-d", "javascript", "--node", "String((0, eval)(text))", *flags
        )
        self.assertLessEqual({"_ . name", "void _", "yield _"}, set(report["unsupported"]))
        report = self.report("check", "-d", "python", "--python", "repr(eval(text))", *flags)
        self.assertIn("lambda : _", report["unsupported"])

    def test_a_strictly_typed_evaluator_keeps_and_and_or(self):
        self.write(
            "strict.py",
            """import re

class Truth:
    def __init__(self, value): self.value = value
    def __and__(self, other): return Truth(other.value & self.value)
    def __or__(self, other): return Truth(other.value | self.value)
    __add__ = __or__

def run(text, disjunction):
    if re.search(r"\\d", text) and re.search("AND|OR", text): raise ValueError("not a boolean")
    code = text.replace("AND", "&").replace("OR", disjunction)
    value = eval(code, {"TRUE": Truth(True), "FALSE": Truth(False)})
    return getattr(value, "value", value)
""",
        )
        check = ["check", "-d", "postgres", "--reply", "value", "--only", "AND OR", "--wrap", "{}"]
        self.assertEqual(
            self.report(*check, "--python", "strict.run(text, '|')")["unsupported"], []
        )
        report = self.report(*check, "--python", "strict.run(text, '+')", status=1)
        self.assertIn("`OR` binds tighter than `AND`", report["findings"][0]["message"])

    def test_skip_if_leaves_type_errors_unjudged(self):
        self.write(
            "typed.py",
            """import ast

def parse(text):
    if "- -" in text: raise ValueError("bad operand type for unary -")
    return ast.parse(text.replace("^", "**"))
""",
        )
        check = ["check", "-d", "math", "--python", "typed.parse(text)", "--depth", "2"]
        self.assertIn("- - a", inputs_of(self.report(*check, status=1)))
        report = self.report(*check, "--skip-if", "bad operand types?")
        (gap,) = [gap for gap in report["not_judged"] if "--skip-if" in gap["reason"]]
        self.assertEqual(gap["input"], "- - a")
        self.assertIn("--skip-if", self.fixity(*check, "--skip-if", "(", status=2).stderr)
