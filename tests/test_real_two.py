"""Public bugs that one command finds beside another implementation, with no dialect."""

import shutil

from running import ROOT, CommandTest, inputs_of


class Found(CommandTest):
    def build_adapter(self, name):
        shutil.copytree(ROOT / "examples" / name, self.folder / name)
        self.run_program("go", "build", "-C", name, "-mod=mod", "-o", "../adapter")

    def test_jq_tools_ignores_parentheses(self):
        self.install("@jq-tools/jq@0.0.11")
        self.install("tslib@2.8.1")
        self.build_adapter("jq")
        subject = ["--node", 'require("@jq-tools/jq").parse(text)']
        report = self.report("check", *subject, "--reference", "cmd:./adapter", status=1)
        (finding,) = [f for f in report["findings"] if "parentheses" in f["message"]]
        self.assertLessEqual(
            {"a - (b - c)", "a / (b * c)"}, set(inputs_of({"findings": [finding]}))
        )

    def test_tree_sitter_hcl_groups_conditionals_to_the_left(self):
        self.install("@tree-sitter-grammars/tree-sitter-hcl@1.2.0")
        self.build_adapter("hcl")
        subject = [
            "--grammar",
            "node_modules/@tree-sitter-grammars/tree-sitter-hcl",
            "--wrap",
            "x = {}",
        ]
        report = self.report("check", *subject, "--reference", "cmd:./adapter", status=1)
        self.assertEqual(inputs_of(report), ["a ? b : c ? d : e"])

    def test_elementpath_refuses_a_run_of_comparisons(self):
        self.install_wheel("elementpath==5.1.4", "lxml==6.0.2")
        subject = [
            "--python",
            "elementpath.XPath1Parser().parse(text).evaluate()",
            "--reply",
            "value",
        ]
        reference = ["--reference", "python:lxml.etree.XML('<r/>').xpath(text)"]
        report = self.report("check", *subject, *reference, status=1)
        refused = [f for f in report["findings"] if f["kind"] == "rejects-valid"]
        self.assertIn("7 > 3 > 2", inputs_of({"findings": refused}))

    def test_a_grammar_that_ignores_the_rest_of_a_line_has_operators(self):
        self.install("@tree-sitter-grammars/tree-sitter-kotlin@1.1.0")
        subject = [
            "--grammar",
            "node_modules/@tree-sitter-grammars/tree-sitter-kotlin",
            "--wrap",
            "val x = {}",
        ]
        report = self.report("infer", *subject, "--operators", "+ *", "-o", "own.toml")
        self.assertLessEqual({"_ + _", "_ * _"}, set(report["operators_found"]))
