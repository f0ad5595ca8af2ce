"""Attaching a parser in one line, with no adapter."""

import json
import os
import shlex
import shutil

from running import ROOT, CommandTest, inputs_of

FEW = ["check", "-d", "python", "--depth", "2", "--only", "+ * ** < and not [ ]"]
AST = ["--python", "ast.parse(text, mode='eval')"]


class Expressions(CommandTest):
    def setUp(self):
        super().setUp()
        for name in ("graphs.py", "graphs.js"):
            shutil.copy(ROOT / "tests/subjects" / name, self.folder)

    def assert_is_read(self, function, style):
        sound = self.report(*FEW, "--python", f"graphs.{function}(text, '{style}')")
        self.assertEqual((sound["twin_only"], sound["unsupported"]), (0, []))
        report = self.report(
            *FEW, "--python", f"graphs.{function}(text, '{style}', True)", status=1
        )
        self.assertEqual(report["findings"][0]["examples"][0]["actual"], "((a ** b) ** c)")

    def test_any_object_graph_is_a_tree(self):
        for style in ("tuples", "slots", "links", "shared"):
            with self.subTest(style):
                self.assert_is_read("graph", style)

    def test_so_is_what_libraries_print(self):
        for style in ("xml", "yaml", "indented", "go", "rust", "indices", "gutter", "tight"):
            with self.subTest(style):
                self.assert_is_read("printed", style)

    def test_node_awaits_imports_and_replays(self):
        subject = ["--node", "(await import('./graphs.js')).default.parse(text)"]
        run = self.fixity("check", "-d", "math", *subject, "--json", "out.json", status=1)
        report = json.loads((self.folder / "out.json").read_text())
        self.assertEqual((inputs_of(report), report["twin_only"]), (["a ^ b ^ c"], 0))
        self.assertNotIn("graphs.js", (self.folder / report["findings"][0]["file"]).read_text())
        (replay,) = [line for line in run.stdout.splitlines() if line.startswith("  replay")]
        self.fixity(*shlex.split(replay)[2:], status=1)

    def test_they_serve_other_commands_and_replies(self):
        self.fixity(*FEW, "--python", "eval(text)", "--reply", "value")
        self.fixity(
            *FEW, "--python", "ast.unparse(ast.parse(text)) + '\\n\\n'", "--reply", "source"
        )
        self.fixity("fuzz", "-d", "python", *AST, "--only", "+ *", "--runs", "300", "--jobs", "1")
        self.assertIn('"_ ** _"', self.fixity("infer", *AST, "--operators", "+ **").stdout)

    def test_submodules_are_imported_and_a_local_file_does_no_harm(self):
        self.write("kit/__init__.py", "")
        self.write("kit/deep/__init__.py", "")
        self.write("kit/deep/syntax.py", "from ast import parse")
        self.write("json.py", "raise SystemExit(3)")
        self.fixity(*FEW, "--python", "[kit.deep.syntax.parse(t) for t in [text]]")

    def test_a_mistake_in_the_expression_is_no_rejection(self):
        for flag, expression, said in (
            ("--python", "absent.parse(text)", "No module named 'absent'"),
            ("--python", "ast.prase(text)", "no attribute 'prase'"),
            ("--python", "ast.parse(text", "SyntaxError"),
            ("--python", "ast.parse(text, colour=1)", "colour"),
            ("--node", "require('absent')(text)", "Cannot find module 'absent'"),
            ("--node", "require('./graphs.js').prase(text)", "prase is not a function"),
            ("--node", "parse(text)", "parse is not defined"),
            ("--node", "(", "SyntaxError"),
        ):
            with self.subTest(expression):
                error = self.fixity(*FEW, flag, expression, status=2).stderr
                self.assertRegex(error, f"^error: {flag}: .*{said}")
        self.assertIn("needs text", self.fixity(*FEW, *AST, "--reply", "source", status=2).stderr)
        bare = {"PATH": str(self.folder)}
        self.assertIn("not on the path", self.fixity(*FEW, *AST, status=2, env=bare).stderr)

    def test_replies_of_several_lines_need_an_end_mark(self):
        self.write(
            "adapter.py",
            "import ast, sys\nfor line in sys.stdin:\n"
            "    try: print(ast.dump(ast.parse(line), indent=2))\n"
            "    except SyntaxError: print('error')\n"
            "    print('--')\n",
        )
        subject = ["--cmd", "python3 adapter.py"]
        self.assertIn("--end-mark", self.fixity(*FEW, *subject, status=2).stderr)
        self.assertEqual(self.report(*FEW, *subject, "--end-mark=--")["twin_only"], 0)
        self.assertIn("`END`", self.fixity(*FEW, *subject, "--end-mark", "END", status=2).stderr)


class Guidance(CommandTest):
    def test_only_and_skip_say_what_they_left_out(self):
        flawed = ["--python", "ast.parse(text.replace('a ** b ** c', '(a ** b) ** c'))"]
        check = ["check", "-d", "python", "--depth", "2", *flawed]
        self.fixity(*check, "--only", "_ ** _, not in", status=1)
        output = self.fixity(*check, "--only", "+ * **", "--skip", "**", "--verbose").stdout
        self.assertRegex(output, r"Left out by --only and --skip: .*`_ \*\* _`")
        self.assertRegex(output.splitlines()[-1], r"\d+ operators left out by --only and --skip")
        self.assertIn("`<=>`", self.fixity(*check, "--skip", "+ <=>", status=2).stderr)
        self.assertIn(
            "no operator", self.fixity(*check, "--only", "+", "--skip", "+", status=2).stderr
        )

    def test_the_dialects_wrap_is_tried(self):
        few = ["check", "-d", "python", "--depth", "2", "--only", "+ * await yield", "--python"]
        for expression, said in (
            ("ast.parse(text) if text.startswith('async') else {'inline': text}", "any bare text"),
            ("ast.parse(text).body[0].body[0:1] if text.startswith('async') else 1 / 0", "bare"),
            (
                "(compile(text, 'f', 'exec') if 'yield' not in text else 0, ast.parse(text))[1]",
                "await",
            ),
        ):
            with self.subTest(said):
                report = self.report(*few, expression)
                self.assertRegex(" ".join(report["notes"]), said + ".* --wrap 'async def")
        self.assertEqual(self.report(*few, expression, "--wrap", "{}")["unsupported"], ["await _"])


class Grammars(CommandTest):
    def setUp(self):
        super().setUp()
        self.environment = os.environ | {"XDG_CACHE_HOME": str(self.folder / "cache")}
        for name in ("one", "two"):
            shutil.copytree(ROOT / "tests/subjects/sums", self.folder / "repo/grammars" / name)
        grammars = [{"name": name, "path": f"grammars/{name}"} for name in ("one", "two")]
        self.write("repo/tree-sitter.json", json.dumps({"grammars": grammars}))

    def check(self, grammar, *flags, status):
        command = ["check", "-d", "math", "--depth", "2", "--only", "+ ^", "--grammar", grammar]
        return self.fixity(*command, *flags, status=status, env=self.environment)

    def test_a_repository_lists_its_grammars(self):
        self.assertIn("--language one of: one, two", self.check("repo", status=2).stderr)
        self.assertIn(
            "repo/grammars/two/grammar.js:",
            self.check("repo", "--language", "two", status=1).stdout,
        )

    def test_so_does_a_library(self):
        sources = "repo/grammars/one/src"
        self.write(
            "more.c",
            "void* tree_sitter_sums(void); void* tree_sitter_more(void) { return tree_sitter_sums(); }",
        )
        files = ["more.c", f"{sources}/parser.c", f"{sources}/scanner.cc"]
        self.run_program(
            "cc", "-shared", "-fPIC", "-I", sources, *files, "-lstdc++", "-o", "both.so"
        )
        self.assertIn("one of: more, sums", self.check("both.so", status=2).stderr)
        self.check("both.so", "--language", "more", status=1)

    def test_the_cache_follows_every_header(self):
        scanner = self.folder / "repo/grammars/one/src/scanner.cc"
        scanner.write_text('#include "../../../shared/scanner.h"\n' + scanner.read_text())
        self.write("repo/shared/scanner.h", "")
        self.check("repo/grammars/one", status=1)
        compilers = {"CC": "false", "CXX": "false"}
        before, self.environment = self.environment, self.environment | compilers
        self.check("repo/grammars/one", status=1)
        self.environment = before
        self.write("repo/shared/scanner.h", "#error changed")
        self.assertIn("changed", self.check("repo/grammars/one", status=2).stderr)

    def test_an_old_abi_is_refused_before_compiling(self):
        self.write("old/src/parser.c", "#define LANGUAGE_VERSION 9\nnot C")
        self.assertIn("ABI 9", self.check("old", status=2).stderr)

    def test_what_is_missing_is_named(self):
        for name in ("a.g4", "a.lark", "a.y"):
            self.write(name, "grammar")
        self.assertIn(".g4 or .lark", self.check("a.y", status=2).stderr)
        self.environment["PATH"] = str(self.folder)
        self.assertIn("`java`", self.check("a.g4", status=2).stderr)
        self.assertIn("`python3`", self.check("a.lark", status=2).stderr)
