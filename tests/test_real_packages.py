"""Public packages, at the releases that are named: what they get wrong is found, once, and what
they get right raises no alarm."""

import shlex
import sys

from running import ROOT, CommandTest, inputs_of

SUBJECTS = ROOT / "tests/subjects"
PAIRS = ["--depth", "2", "--samples", "small"]


def errors(report):
    return [finding for finding in report["findings"] if finding["severity"] == "error"]


def messages(report):
    return [finding["message"] for finding in errors(report)]


class PackageTest(CommandTest):
    def from_pypi(self, requirement, *arguments):
        self.run_program(sys.executable, "-m", "venv", "python")
        self.run_program("python/bin/pip", "install", "--quiet", requirement)
        return [
            "--cmd",
            shlex.join(["python/bin/python", str(SUBJECTS / "packages.py"), *arguments]),
        ]

    def from_npm(self, package):
        self.install(package)
        self.write("packages.js", (SUBJECTS / "packages.js").read_text())
        return ["--cmd", "node packages.js " + package.partition("@")[0]]

    def grammar(self, package):
        self.install(package)
        return ["--grammar", "node_modules/" + package.partition("@")[0]]

    def check(self, dialect, *flags, status=1):
        return self.report("check", "-d", dialect, *PAIRS, *flags, status=status)

    def finding_with(self, report, text):
        (finding,) = [f for f in report["findings"] if text in inputs_of({"findings": [f]})]
        return finding


class Broken(PackageTest):
    def test_javalang_loses_an_operator_in_parentheses(self):
        report = self.check("java", *self.from_pypi("javalang==0.13.0", "javalang"))
        self.assertLessEqual({"(- a)", "(a [ b ])"}, set(inputs_of(report)))

    def test_sqlglot_complements_too_little(self):
        report = self.check("postgres", *self.from_pypi("sqlglot==30.41.0", "sqlglot", "postgres"))
        self.assertIn("~ a % b", inputs_of(report))

    def test_a_cast_of_a_keyword_is_not_counted_as_right(self):
        self.write("cast.txt", "a IS TRUE :: T")
        subject = self.from_pypi("sqlglot==30.41.0", "sqlglot", "postgres")
        run = self.fixity("replay", "cast.txt", "-d", "postgres", *subject, status=2)
        self.assertIn("not judged: 1 case", run.stdout)

    def test_sqlglots_arrow_is_its_own_finding(self):
        report = self.check("postgres", *self.from_pypi("sqlglot==30.15.0", "sqlglot", "postgres"))
        self.assertIn("_ -> _", self.finding_with(report, "a -> b + c")["operators"])

    def test_sqlglot_as_a_printer_and_a_transpiler(self):
        source = ["--reply", "source"]
        printer = self.from_pypi("sqlglot==30.41.0", "sqlglot-printer", "sqlite")
        self.assertIn("a NOT IN ( ) < b", inputs_of(self.check("sqlite", *printer, *source)))
        printer[1] += " postgres"
        report = self.check("sqlite", *printer, *source, "--output-dialect", "postgres")
        self.assertIn("~ a + b", inputs_of(report))

    def test_jinja_needs_a_variable(self):
        subject = [*self.from_pypi("Jinja2==3.1.6", "jinja2"), "--reply", "value"]
        report = self.check("python", *subject, "--operands", "x")
        self.assertRegex("\n".join(inputs_of(report)), r"(?m)^\(- \d\) \*\* x$")

    def test_recast_drops_the_parentheses_of_an_await(self):
        self.install("@babel/parser@7.28.4")
        report = self.check("javascript", *self.from_npm("recast@0.23.11"), "--reply", "source")
        self.assertIn("(await a) ?. b", inputs_of(report))


class Sound(PackageTest):
    def test_a_campaign_on_acorn_is_green(self):
        self.install("acorn@8.19.2")
        subject = ["--node", 'require("acorn").parse(text, {ecmaVersion: 2024})']
        report = self.report("fuzz", "-d", "javascript", *subject, "--time", "15s", "--seed", "1")
        self.assertEqual(report["findings"], [])

    def test_parso_is_only_lenient_about_the_walrus(self):
        report = self.check("python", *self.from_pypi("parso==0.8.5", "parso"))
        self.assertEqual([finding["kind"] for finding in report["findings"]], ["accepts-invalid"])
        self.assertTrue(all(":=" in text for text in inputs_of(report)))

    def test_jsep_lacks_new_and_has_two_nodes_for_a_comma(self):
        report = self.check("javascript", *self.from_npm("jsep@1.4.0"))
        self.assertIn("new _ ( _... )", report["unsupported"])
        self.assertEqual(
            {finding["kind"] for finding in report["findings"]},
            {"accepts-invalid", "rejects-valid"},
        )

    def test_pycparser(self):
        report = self.check("c", *self.from_pypi("pycparser==2.22", "pycparser"), status=0)
        self.assertIn("! a = b", inputs_of(report))

    def test_typescript_is_only_lenient(self):
        # It takes the `let` of `for (let ++;;)` for a declaration.
        report = self.check("javascript", *self.from_npm("typescript@5.9.3"), "--skip", "let")
        self.assertEqual({finding["kind"] for finding in report["findings"]}, {"accepts-invalid"})

    def test_minifiers_are_blamed_for_their_few_bugs_alone(self):
        terser = {"(async)", "(a ?. b) `t`", "new (import ( a ))", "import ( (a , b) )"}
        terser |= {"async", "await /re/gi"}
        for package, bugs in (("terser@5.51.4", terser), ("esbuild@0.28.2", {"(a ?. b)"})):
            with self.subTest(package):
                report = self.check("javascript", *self.from_npm(package), "--reply", "source")
                self.assertEqual({f["examples"][0]["input"] for f in errors(report)}, bugs)
                self.assertGreater(report["cases"], 5000)

    def test_java_parser_keeps_runs_flat(self):
        run = self.fixity("check", "-d", "java", *self.from_npm("java-parser@3.0.1"), status=2)
        self.assertIn("one flat node", run.stderr)


class Causes(PackageTest):
    def test_a_cast_is_not_blamed_on_levels(self):
        grammar = self.grammar("tree-sitter-java@0.23.5")
        report = self.report(
            "check", "-d", "java", *grammar, "--wrap", "class A { int x = {}; }", status=1
        )
        self.assertIn(
            "in parentheses, is misread", self.finding_with(report, "(a . b) + c")["message"]
        )
        self.write("cast.txt", "(a) - b % c")
        report = self.report("replay", "cast.txt", "-d", "java", *grammar, status=1)
        self.assertRegex(messages(report)[0], r"^`\(a\) - b % c` is read as a tree that has ")
        self.assertNotIn("than `%`", " ".join(messages(report)))

    def test_a_range_that_ends_early_is_found_and_a_grammar_has_lines(self):
        grammar = self.grammar("tree-sitter-rust@0.24.0")
        report = self.report(
            "check", "-d", "rust", *grammar, "--wrap", "fn f() { g({}); }", status=1
        )
        self.assertEqual(self.finding_with(report, "a .. & b")["severity"], "error")
        file, line = self.finding_with(report, "a = b = c")["where"].split(":")
        self.assertIn("'='", (self.folder / file).read_text().splitlines()[int(line) - 1])

    def test_a_baseline_need_not_list_what_a_grammar_is_lenient_about(self):
        check = ["python", *self.grammar("tree-sitter-python@0.25.0"), "--baseline", "known.toml"]
        self.check(*check, "--update-baseline", status=0)
        entries = (self.folder / "known.toml").read_text().split("[[known]]")
        self.write("known.toml", "[[known]]".join(e for e in entries if "accepts-invalid" not in e))
        self.check(*check, status=0)
        self.check(*check, "--strict")

    def test_a_keyword_that_is_read_as_a_name_is_one_finding(self):
        report = self.report(
            "check", "-d", "python", *self.from_pypi("lark==1.3.1", "lark"), status=1
        )
        (message,) = messages(report)
        self.assertRegex(message, "^`yield` is accepted as .*the operand of")


class Inferring(PackageTest):
    def test_ruby_has_no_infix_bang_and_keeps_its_words(self):
        grammar = self.grammar("tree-sitter-ruby@0.23.1")
        report = self.report(
            "infer", *grammar, "--operators", "+ * ! and or not", "-o", "found.toml"
        )
        self.assertLessEqual({"_ and _", "_ or _", "not _", "_ _"}, set(report["operators_found"]))
        self.assertNotIn("_ ! _", report["operators_found"])

    def test_a_declaration_is_a_wrap(self):
        grammar = [*self.grammar("tree-sitter-scala@0.24.0"), "--wrap", "val x = {}"]
        report = self.report("infer", *grammar, "--operators", "_ + _, _ * _", "-o", "found.toml")
        self.assertEqual(report["operators_found"], ["_ + _", "_ * _"])

    def test_mathjs_has_one_chain_level(self):
        subject = [*self.from_npm("mathjs@15.3.0"), "--reply", "value"]
        self.fixity("infer", *subject, "--operators", "< <= > == != + * !", "-o", "found.toml")
        level = 'assoc = "chain"\noperators = ["_ < _", "_ <= _", "_ > _", "_ == _", "_ != _"]'
        self.assertIn(level, (self.folder / "found.toml").read_text())
        self.assertNotIn('"_ ! _"', (self.folder / "found.toml").read_text())
