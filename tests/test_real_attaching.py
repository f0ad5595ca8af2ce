"""Public packages, each from one expression; their printers; and grammars in their own tools."""

import os
import shlex
import sys

from running import ROOT, CommandTest, inputs_of

PAIRS = ["--depth", "2", "--samples", "small"]
CALCULATOR = """grammar Calc;
expr: expr '^' expr | '-' expr | expr '*' expr {System.exit(3);} | expr '+' expr | '(' expr ')' | ID;
ID: [a-z]+; WS: [ \\t]+ -> skip;
"""


class Attached(CommandTest):
    def use_pypi(self, *requirements):
        self.run_program(sys.executable, "-m", "venv", "python")
        self.run_program("python/bin/pip", "install", "--quiet", *requirements)
        return os.environ | {"PATH": f"{self.folder}/python/bin:{os.environ['PATH']}"}

    def check(self, dialect, *flags, status=0, **options):
        return self.report("check", "-d", dialect, *PAIRS, *flags, status=status, **options)

    def test_python_packages(self):
        env = self.use_pypi("sqlglot==30.41.0", "pglast==8.9", "pycparser==2.22")
        report = self.check("postgres", "--python", "pglast.parse_sql(text)", env=env)
        # It folds a sign into a number, so its tree has no operator there.
        unread = [gap["input"] for gap in report["not_judged"] if gap["kind"] == "unread"]
        self.assertEqual(unread, ["- 1"])
        self.check(
            "c", "--python", "pycparser.CParser().parse(text)", "--only", "+ * = ?: ++", env=env
        )
        for suffix in ("", ".dump()"):
            subject = ["--python", f"sqlglot.parse_one(text, read='postgres'){suffix}"]
            report = self.check("postgres", *subject, "--only", "+ * ~", status=1, env=env)
            self.assertIn("~ a + b", inputs_of(report))
            self.check("postgres", *subject, "--only", "+ * AND NOT", env=env)

    def test_node_packages(self):
        for package in ("acorn@8.15.0", "prettier@3.6.2", "typescript@5.9.3"):
            self.install(package)
        report = self.check(
            "javascript", "--node", "require('acorn').parse(text, {ecmaVersion: 2024})"
        )
        self.assertEqual(report["unsupported"], [])
        printer = [
            "--node",
            "require('prettier').format(text, {parser: 'babel'})",
            "--reply",
            "source",
        ]
        report = self.report("check", "-d", "javascript", "--samples", "small", *printer, status=1)
        # Node refuses what it prints for each of these.
        self.assertEqual(
            sorted(
                (f["examples"][0]["context"], f["examples"][0]["input"])
                for f in report["findings"]
                if f["severity"] == "error"
            ),
            [
                ("expression", "new (import ( a ))"),
                ("for-init", "(a in b) < c"),
                ("for-var", "(a in b) < c"),
            ],
        )
        subject = ["--node", "require('typescript').createSourceFile('a.ts', text, 99, true)"]
        only = [
            "--only",
            "+, *, **, =, ?:, !, ++, new, ., ||, &&, <, in",
            "--context",
            "expression",
        ]
        self.assertEqual(self.check("javascript", *subject, *only)["twin_only"], 0)

    def test_javaparsers_printers(self):
        artifact = "-Dartifact=com.github.javaparser:javaparser-core:3.26.2"
        self.run_program("mvn", "-q", "-B", "dependency:copy", "-DoutputDirectory=.", artifact)
        for printer in ("YamlPrinter", "XmlPrinter"):
            source = (ROOT / "examples/java/Shortest.java").read_text()
            self.write("Shortest.java", source.replace("YamlPrinter", printer))
            command = shlex.join(["java", "-cp", "javaparser-core-3.26.2.jar", "Shortest.java"])
            # It takes a name before `::` for a type, so `a :: b` is unlike any other use of that.
            skip = ["--skip", "instanceof ::"]
            report = self.check("java", "--cmd", command, "--end-mark", "END", *skip)
            self.assertEqual((report["twin_only"], report["untestable_operators"]), (0, []))

    def test_a_shell_parsers_debug_print_has_one_finding_for_its_levels(self):
        self.write(
            "main.go",
            """package main
            import ("bufio"; "fmt"; "os"; "strings"; "mvdan.cc/sh/v3/syntax")
            func main() {
                for lines := bufio.NewScanner(os.Stdin); lines.Scan(); fmt.Println("\\nEND") {
                    tree, err := syntax.NewParser().Parse(strings.NewReader(lines.Text()), "")
                    if err != nil { fmt.Println("error", err) } else { syntax.DebugPrint(os.Stdout, tree) }
                }
            }""",
        )
        for step in ("mod init adapter", "get mvdan.cc/sh/v3@v3.1.1", "build -o adapter"):
            self.run_program("go", *step.split())
        report = self.check("bash", "--cmd", "./adapter", "--end-mark", "END", status=1)
        self.assertEqual([f["kind"] for f in report["findings"]].count("associativity"), 1)

    def test_antlr_grammars(self):
        self.write("Calc.g4", CALCULATOR)
        report = self.check("math", "--grammar", "Calc.g4", status=1)
        self.assertEqual(
            (inputs_of(report), report["findings"][0]["where"]), (["a ^ b ^ c"], "Calc.g4:2")
        )
        self.assertIn("none of its actions", " ".join(report["notes"]))
        self.write(
            "L.g4", "lexer grammar L; P: '+'; S: '*'; O: '('; C: ')'; ID: [a-z]+; W: ' ' -> skip;"
        )
        self.write(
            "P.g4", "parser grammar P; options { tokenVocab = L; } e: e '+' e | e S e | O e C | ID;"
        )
        self.assertEqual(
            inputs_of(self.check("math", "--grammar", "P.g4", status=1)), ["a + b * c", "a * b + c"]
        )
        error = self.fixity(
            "check", "-d", "math", "--grammar", "P.g4", "--start", "x", status=2
        ).stderr
        self.assertIn("no rule `x`", error)

    def test_a_lark_grammar(self):
        self.write(
            "sums.lark", '?sum: atom | atom "-" sum\n?atom: /[a-z]+/ | "(" sum ")"\n%ignore " "\n'
        )
        subject = ["--grammar", "sums.lark", "--start", "sum"]
        error = self.fixity(
            "check", "-d", "math", *subject, status=2, env=self.use_pypi("six")
        ).stderr
        self.assertIn("pip install lark", error)
        report = self.check("math", *subject, status=1, env=self.use_pypi("lark==1.3.1"))
        self.assertEqual(inputs_of(report), ["a - b - c"])
