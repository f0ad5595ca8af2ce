"""Right output that is unusual, and the words for output that no parentheses would mend."""

from running import CommandTest, inputs_of

ALONE = ["--wrap", "{}"]


class Outputs(CommandTest):
    def check(self, dialect, expression, only, *flags, status=0, reply="source"):
        subject = ["--python", expression, "--reply", reply, "--only", only]
        return self.report("check", "-d", dialect, *subject, *flags, status=status)

    def unread(self, report):
        return [gap["input"] for gap in report["not_judged"] if gap["kind"] == "unread"]

    def test_a_block_comment_may_start_as_a_line_comment_does(self):
        report = self.check("lua", "text", "+ *", *ALONE)
        (comments,) = [part for part in report["coverage"] if "comments" in part["name"]]
        self.assertGreater(comments["cases"], 0)
        self.assertEqual(report["findings"], [])

    def test_parameters_may_end_in_a_comma_but_a_group_may_not(self):
        only = "( name , name ) => _, _ + _"
        report = self.check("typescript", "text.replace(') =>', ',) =>')", only, *ALONE)
        self.assertEqual((report["findings"], report["untestable_operators"]), ([], []))
        careless = r"re.sub(r'\((\w \+ \w)\)', r'(\1,)', text)"
        report = self.check("typescript", careless, only, *ALONE, "--strict", status=1)
        self.assertIn("(a + b)", inputs_of(report))

    def test_a_prediction_that_the_dialect_leaves_open_is_not_judged(self):
        adds_a_list = r"re.sub(r'^(new \$\w( -> \w)?)$', r'\1 ( )', text)"
        report = self.check("php", adds_a_list, "new _, new _ ( _... ), _ -> name", *ALONE)
        self.assertEqual(report["findings"], [])
        self.assertIn("new $a -> c", self.unread(report))

    def test_a_chain_is_not_predicted_in_a_language_without_chains(self):
        to_js = r"re.sub(r'^(\w) < (\w) < (\w)$', r'\1 < \2 && \2 < \3', text)"
        flags = ["--output-dialect", "javascript", "--depth", "2", *ALONE]
        self.assertEqual(self.check("python", to_js, "<", *flags)["findings"], [])

    def test_a_translation_is_not_said_to_have_been_run_beside_its_input(self):
        careless = "text.replace('(', '').replace(')', '')"
        flags = ["--output-dialect", "javascript", "--depth", "2", *ALONE]
        report = self.check("math", careless, "_ + _, _ * _", *flags, status=1)
        self.assertIn("the predicted output gives", report["findings"][0]["examples"][0]["detail"])

    def test_nothing_is_claimed_where_a_function_of_the_input_throws(self):
        lowered = (
            r"re.sub(r'=> new \((\w) => (\w)\)', r'=> new (function (\1) { return \2; })', text)"
        )
        only = "name => _, new _"
        report = self.check("javascript", lowered, only, "--depth", "3", *ALONE, reply="rewrite")
        self.assertEqual([f for f in report["findings"] if f["severity"] == "error"], [])

    def test_a_headline_asks_for_parentheses_only_where_they_would_help(self):
        fix = r"re.sub(r'^pow *\( *(\w+), *((\.\.\. )?\w+) *\)$', r'\1 ** \2', text)"
        flags = ["--example", "pow(x, y)", *ALONE]
        report = self.check("javascript", fix, "... ** (", *flags, reply="rewrite", status=1)
        (finding,) = report["findings"]
        self.assertEqual(finding["examples"][0]["input"], "pow ( a, ... b )")
        self.assertIn("with another meaning", finding["message"])

    def test_a_builder_may_quote_a_name_only_inside_an_expression(self):
        builder = r"""text if text.isalpha() else re.sub(r'\b([a-z]+)\b', r'"t"."\1"', text)"""
        flags = ["--output-dialect", "sqlite", "--depth", "2"]
        report = self.check("python-overloads", builder, "+ *", *flags)
        self.assertEqual((report["untestable_operators"], self.unread(report)), ([], []))

    def test_a_run_in_which_no_operator_was_judged_does_not_pass(self):
        subject = ["--python", "re.sub(r'[-+*/^!]', '§', text)", "--reply", "source"]
        error = self.fixity("check", "-d", "math", *subject, "--evaluator", "none", status=2).stderr
        self.assertIn("its reply to no operator could be judged", error)

    def test_a_linter_that_takes_any_text_gets_a_function_round_yield(self):
        fix = "text.replace('+ ', '+')"
        report = self.check(
            "javascript", fix, "yield +", "--context", "expression", reply="rewrite", status=1
        )
        self.assertIn("+ + a", inputs_of(report))
        self.assertIn("async function*", "".join(report["notes"]))

    def test_variants_of_a_long_failure_in_postfix_operators_are_one_finding(self):
        drops = r"re.sub(r'^\((\w \?\. [^()]*)\)( (\. \w|\[ \w \]) \?\. )', r'\1\2', text)"
        only = "_ ?. name, _ ?. [ _ ], _ . name, _ [ _ ]"
        report = self.check("javascript", drops, only, *ALONE, status=1)
        self.assertEqual(len(report["findings"]), 1)
        self.assertLessEqual({"(a ?. b) . c ?. d", "(a ?. b) [ c ] ?. d"}, set(inputs_of(report)))

    def test_the_outermost_parentheses_are_shown_where_they_were_dropped(self):
        drops = r"re.sub(r'\((let \[ \w \])\)', r'\1', text)"
        subject = ["--python", drops, "--reply", "source", "--context", "statement", "--depth", "2"]
        told = self.fixity("check", "-d", "javascript", *subject, status=1).stdout
        self.assertRegex(told, r"expected  \(let \[ a \]\)\n  actual    let \[ a \]")
