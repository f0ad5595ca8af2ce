"""Operands other than names, and the statements that an expression stands in."""

import shutil

from running import ROOT, CommandTest, inputs_of

FEW = ["check", "-d", "python", "--skip", "comprehension ** @ // % << >> ^ & is in != >= <= > ~"]
SMALL = [*FEW, "--samples", "small"]
# A printer that copies its input, but for what `sub` changes.
COPIER = ["--reply", "source", "--samples", "small", "--python"]
LOOPS = """name = "loops"
[lexical]
comments = ["/* */"]
[[level]]
assoc = "left"
operators = ["_ + _"]
[[level]]
assoc = "left"
operators = ["_ in _"]
[[context]]
name = "head"
wrap = "for ({};;);"
[[limit]]
operators = ["head"]
forbid_exposed = ["_ in _"]
"""


def places(report):
    return {(e["context"], e["sent"]) for f in report["findings"] for e in f["examples"]}


class Contexts(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "tests/subjects/careless.py", self.folder)

    def printer(self, name):
        return ["--reply", "source", "--python", f"careless.{name}(text)"]

    def test_a_sound_parser_and_printer_take_every_context(self):
        for subject in (["--python", "ast.parse(text)"], self.printer("sound")):
            with self.subTest(subject):
                report = self.report(*SMALL, *subject, "--strict")
                self.assertEqual((report["findings"], report["unsupported_contexts"]), ([], []))
                asked = {part["name"]: part["cases"] for part in report["coverage"]}
                self.assertGreater(asked["in the context decorator"], 50)

    def test_a_fault_in_one_context_names_it_and_replays(self):
        report = self.report(*SMALL, *self.printer("bare_with"), status=1)
        (finding,) = report["findings"]
        self.assertEqual(places(report), {("with", "with (a := b): pass")})
        self.assertTrue(finding["message"].startswith("in the context `with`, `(a := b)` is"))
        self.fixity("replay", finding["file"], *self.printer("bare_with"), status=1)
        self.fixity("replay", finding["file"], *self.printer("sound"))

    def test_a_parser_that_refuses_an_operator_in_one_context_has_an_error(self):
        report = self.report(*SMALL, "--python", "careless.no_minus_in_assert(text)", status=1)
        self.assertEqual(places(report), {("assert", "async def main(): assert - a")})

    def test_a_fault_that_shows_anywhere_is_not_told_again_for_each_context(self):
        report = self.report(*FEW, "--depth", "2", *self.printer("bare_sums"), status=1)
        self.assertEqual(places(report), {("expression", "(a + b) * c")})

    def test_a_subject_of_bare_expressions_loses_nothing(self):
        subject = ["--python", "ast.parse(text, mode='eval')", "--strict"]
        report = self.report(*SMALL, *subject)
        self.assertIn("statement", report["unsupported_contexts"])
        self.assertIn("does not take: `statement`, ", self.fixity(*SMALL, *subject).stdout)
        run = self.fixity(*SMALL, *subject, "--context", "with", status=2)
        self.assertIn("takes none of the contexts", run.stderr)

    def test_a_keyword_that_is_a_name_to_the_subject_proves_no_support(self):
        report = self.report(*FEW, "--depth", "1", "--python", "careless.runs_of_names(text)")
        self.assertIn("del", report["unsupported_contexts"])
        report = self.report(*FEW, "--depth", "2", *self.printer("no_yield"))
        self.assertEqual(report["unsupported"], ["yield _", "yield", "yield from _"])

    def test_a_missing_operand_is_unsupported_and_no_error(self):
        report = self.report(*SMALL, "--python", "careless.no_sets(text)", "--strict")
        self.assertEqual(report["unsupported"], ["{ _ }", "{ * _ }"])

    def test_the_flags_choose_contexts(self):
        def contexts(*flags):
            report = self.report(*FEW, "--depth", "1", "--python", "ast.parse(text)", *flags)
            names = [part["name"] for part in report["coverage"]]
            return [name.split()[-1] for name in names if name.startswith("in the context")]

        self.assertEqual(contexts("--context", "with, del"), ["with", "del"])
        self.assertEqual(contexts("--context", "expression"), [])
        self.assertEqual(contexts("--wrap", "item = {}"), [])
        run = self.fixity(*FEW, "--python", "ast.parse(text)", "--context", "whith", status=2)
        self.assertIn("python has no context `whith`; it has `expression`, ", run.stderr)

    def test_a_baseline_holds_a_context_apart_and_notices_its_loss(self):
        check = [*FEW, "--depth", "1", "--baseline", "known.toml"]
        self.fixity(*check, *self.printer("bare_with"), "--update-baseline")
        self.fixity(*check, *self.printer("bare_with"))
        lost = "careless.sound(text.replace('del ', 'dell '))"
        report = self.report(*check, "--reply", "source", "--python", lost, status=1)
        self.assertEqual(report["newly_not_judged"], ["the context del"])

    def test_a_campaign_finds_it_and_knows_it_the_next_night(self):
        night = ["fuzz", "-d", "python", "--context", "with del", "--runs", "3000", "--jobs", "1"]
        for status in ("new", "known"):
            report = self.report(*night, *self.printer("bare_with"), status=1)
            self.assertEqual([finding["status"] for finding in report["findings"]], [status])
            self.assertEqual(places(report), {("with", "with (a := b): pass")})

    def test_a_limit_reaches_through_other_operators(self):
        self.write("loops.toml", LOOPS)
        # It drops the pair round a whole head, unless `in` is its only operator.
        drops = r"re.sub(r'^for \(\((\w \+ \w in \w)\);', r'for (\1;', text)"
        report = self.report("check", "-d", "loops.toml", *COPIER, drops, status=1)
        self.assertEqual(places(report), {("head", "for ((a + b in c);;);")})

    def test_what_a_limit_reaches_is_one_finding_wherever_its_pair_stands(self):
        check = ["check", "-d", "javascript", "--only", "=> { } member", "--context", "expression"]
        drops = r"re.sub(r'=> \((\{[^()]*)\)', r'=> \1', text) if '} ?.' in text.replace(')', '') else text"
        report = self.report(*check, "--reply", "source", "--python", drops, status=1)
        self.assertIn(
            "as the left operand of `?.`, `?. [ ]` and `?. ( )`, under `=>`, as in `a => ({ } ?. b)`",
            report["findings"][0]["message"],
        )
        self.assertNotIn("a => ({ }) ?. b", inputs_of(report))

    def test_a_check_of_python_goes_on_to_its_patterns(self):
        check = ["check", "-d", "python", "--depth", "2", "--samples", "full", "--reply", "source"]
        drops = r"re.sub(r'case \((\w as \w)\) \|', r'case \1 |', text)"
        report = self.report(*check, "--python", drops, status=1)
        self.assertEqual(places(report), {("case", "match item:\n    case (a as b) | c: pass")})
        report = self.report(*check[:4], "1", "--python", "ast.parse(text, mode='eval')")
        self.assertIn("case", report["unsupported_contexts"])

    def test_a_number_that_takes_the_dot(self):
        report = self.report(*SMALL, *self.printer("tight_numbers"), status=1)
        self.assertEqual(report["findings"][0]["examples"][0]["input"], "1 . b")

    def test_parentheses_that_end_an_optional_chain(self):
        check = [
            "check",
            "-d",
            "javascript",
            "--only",
            "member",
            "--context",
            "expression",
            *COPIER,
        ]
        drops = r"re.sub(r'^\((\w \?\. \w)\) (?=\. \w$)', r'\1 ', text)"
        self.assertEqual(inputs_of(self.report(*check, drops, status=1)), ["(a ?. b) . c"])
        adds = r"re.sub(r'^(\w \?\. \w) (?=\. \w$)', r'(\1) ', text)"
        (example,) = self.report(*check, adds, status=1)["findings"][0]["examples"]
        self.assertEqual((example["input"], example["expected"]), ("a ?. b . c", "(a ?. b . c)"))
        # Before another `?.` they change nothing.
        self.fixity(*check, drops.replace(r"(?=\. ", r"(?=\?\. "))

    def test_a_call_two_steps_under_new(self):
        check = ["check", "-d", "javascript", "--only", "new . ( )", "--context", "expression"]
        drops = r"re.sub(r'^new \((\w \( \w? ?\) \. \w)\)', r'new \1', text)"
        report = self.report(*check, "--reply", "source", "--python", drops, status=1)
        self.assertIn("new (a ( ) . b)", inputs_of(report))

    def test_a_line_break_is_read_as_the_language_reads_it(self):
        check = ["check", "-d", "python", "--only", "+ *", "--context", "expression"]
        report = self.report(*check, *self.printer("breaks_lines"), status=1)
        example = report["findings"][0]["examples"][0]
        self.assertIn("the line break after `+` is no space", example["detail"])
        self.fixity(
            *check, "--reply", "source", "--python", "careless.breaks_lines(text, '(', ')')"
        )
        check = ["check", "-d", "javascript", "--only", "update + .", "--context", "expression"]
        for spot, status in ((" ++", 1), (" + ", 0)):
            self.fixity(*check, *COPIER, f"text.replace('{spot}', '\\n{spot}')", status=status)

    def test_line_breaks_in_an_object_that_needs_no_pair_in_its_place(self):
        self.write("input.txt", "({ a : yield (b , c) })")
        printer = r"re.sub(r'^\((\{) (a :.*\})\)$', r'\1\n\2', text).replace('c)', 'c\n)')"
        self.fixity(
            "replay", "input.txt", "-d", "javascript", "--reply", "source", "--python", printer
        )

    def test_a_comment_beside_a_parenthesis(self):
        self.write("loops.toml", LOOPS)
        check = ["check", "-d", "loops.toml", "--context", "expression", *COPIER]
        drops = r"re.sub(r'\( (/\* c \*/ \w \+ \w)\)', r'\1', text)"
        report = self.report(*check, drops, status=1)
        self.assertTrue(all("/*" in input for input in inputs_of(report)))
        self.fixity(*check, r"re.sub(r'(.*)(/\* c \*/)(.*)', r'\1\3 \2', text)")

    def test_a_word_may_become_part_of_an_operator(self):
        check = ["check", "-d", "sqlite", "--output-dialect", "postgres", "--only", "IS, TRUE"]
        printer = r"re.sub(r'IS (?![( ]*TRUE)', 'IS NOT DISTINCT FROM ', text)"
        report = self.report(
            *check, "--depth", "2", "--context", "expression", *COPIER, printer, status=1
        )
        # Its operand is bare, and PostgreSQL's `IS` does not associate.
        self.assertIn("a IS b IS c", inputs_of(report))
        self.assertNotIn("a IS TRUE", inputs_of(report))

    def test_postgres_lexes_a_run_of_symbols_as_one_operator(self):
        self.fixity("parse", "-d", "postgres", "a!=-b", status=1)
        self.assertEqual(self.fixity("parse", "-d", "postgres", "a<>-b").stdout, "(<> a (- b))\n")

    def test_a_dialect_may_have_what_its_parent_has_gained(self):
        child = 'name = "mine"\nextends = "python"\n[[level]]\nname = "with"\n'
        child += 'tighter_than = "_ . name"\noperators = ["{ _... }", "None"]\n'
        self.write("mine.toml", child)
        run = self.fixity("parse", "-d", "mine.toml", "{a, None}")
        self.assertEqual(run.stdout, "({ a None)\n")

    def test_mistakes_in_the_new_keys_name_their_line(self):
        for old, new, message in (
            ("for ({};;);", "for (;;) {} {}", "10: a context's `wrap` needs exactly one `{}`"),
            ('name = "head"', 'name = "top"', "10: a context cannot be named `top`"),
            ('["head"]', '["haed"]', "14: `haed` is not one of"),
            ('forbid_exposed = ["_ in _"]', 'not_first = ["{"]', "15: `{` is not one of"),
            ("[lexical]", 'operands = ["- _"]\n[lexical]', "2: `- _` is open on one side"),
            ("[lexical]", 'operands = ["1x"]\n[lexical]', "2: `1x` cannot be an operand"),
            ("[lexical]", '[lexical]\nno_break = ["+"]', "3: write an item of `no_break`"),
        ):
            with self.subTest(new):
                self.write("bad.toml", LOOPS.replace(old, new))
                run = self.fixity("parse", "-d", "bad.toml", "a", status=2)
                self.assertIn("bad.toml:" + message, run.stderr)
