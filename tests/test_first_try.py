"""A first try that fails gets true advice, and one that should work needs no glue."""

import json
import os
import shlex
import shutil
import sys
import time
from pathlib import Path

from running import FIXITY, ROOT, CommandTest, toy

PAIRS = ["check", "-d", "math", "--depth", "2"]
PARSE = "ast.parse(text.replace('^', '**'), mode='eval').body"


class Advice(CommandTest):
    def told(self, *subject, dialect="math"):
        return self.fixity("check", "-d", dialect, *subject, status=2).stderr

    def test_replies_with_no_grouping_are_told_apart(self):
        for subject, words in (
            (f"{PARSE} and 'ok'", "gives a lone operand the same reply"),
            ("'saw ' + ' '.join(re.findall('[a-z]', text))", "It accepts even `) (`"),
            (f"type({PARSE}).__name__", "No operand is in the reply"),
            (
                f"{PARSE} and 'saw ' + ' '.join(re.findall('[a-z]', text))",
                "nothing there shows which two go together",
            ),
        ):
            with self.subTest(subject):
                told = self.told("--python", subject)
                self.assertIn(words, told)
                self.assertNotIn("flat node", told)

    def test_the_wrap_is_also_tried_without_its_semicolon(self):
        parse = "ast.parse(text.partition('WHERE ')[2], mode='eval')"
        flags = ["--python", parse, "--only", "_ + _, _ * _", "--depth", "2"]
        notes = self.report("check", "-d", "sqlite", *flags)["notes"]
        self.assertIn("--wrap 'SELECT * FROM t0 WHERE {}';", "".join(notes))

    def test_where_yield_is_a_name_so_is_the_start_of_yield_star(self):
        parse = "ast.parse(text.replace('yield', 'a_name'), mode='eval')"
        flags = ["--python", parse, "--only", "yield _, yield * _, _ + _, _ * _", "--wrap", "{}"]
        self.assertIn("yield * _", self.report("check", "-d", "javascript", *flags)["unsupported"])

    def test_an_end_mark_inside_a_reply(self):
        answer = 'while read -r line; do echo "($line)"; echo END; [ "${#line}" -lt 4 ] || printf "x\\nEND\\n"; done'
        self.assertIn("--end-mark inside a reply", self.told("--cmd", answer, "--end-mark", "END"))

    def test_an_example_that_is_refused_is_shown_with_its_reply(self):
        flags = [
            "--python",
            "text if 'like' not in text else eval('(1).like')",
            "--reply",
            "rewrite",
        ]
        run = self.fixity(
            "check", "-d", "python-overloads", *flags, "--example", "x.like(y)", status=2
        )
        self.assertIn("has no attribute 'like'", run.stdout)

    def test_source_with_all_its_parentheses_is_read(self):
        printer = shlex.join(
            [FIXITY, "parse", "-d", "perlmonks", "--format", "parens", "--lines", "-"]
        )
        for command in (printer, printer + r" | sed -u -E 's/^\((.*)\)$/\1/'"):
            report = self.report(
                "check",
                "-d",
                "python",
                "--only",
                "+ - * **",
                "--wrap",
                "{}",
                "--cmd",
                command,
                status=1,
            )
            self.assertIn("bind tighter than `**`", report["findings"][0]["message"])
            self.assertEqual(report["twin_only"], 0)

    def test_a_wrap_is_advised_only_where_none_was_tried(self):
        refuse = ["--python", "int(text)"]
        self.assertIn("give it a context with --wrap", self.told(*refuse))
        for told in (
            self.told(*refuse, dialect="sqlite"),
            self.told(*refuse, "--wrap", "SELECT {}"),
        ):
            self.assertRegex(told, r"sent  SELECT .*\n  got   error: ValueError")
            self.assertNotIn("--wrap", told)
        told = self.told("--python", "[text] if text.isalpha() else None")
        self.assertIn("It takes the lone operand `a`", told)

    def test_another_generators_grammar_gets_a_line_on_how_to_attach_it(self):
        for name, words in (
            ("g.y", "--cmd"),
            ("g.pegjs", "peggy"),
            ("g.pest", "--cmd"),
            ("g.grammar", "lezer-generator"),
        ):
            self.write(name, "rules")
            self.assertIn(words, self.told("--grammar", name))


class NoGlue(CommandTest):
    def assert_read(self, *subject):
        report = self.report(*PAIRS, *subject)
        self.assertEqual(report["twin_only"], 0)
        self.assertGreater(report["cases"], 150)

    def test_objects_that_store_nothing_in_sight(self):
        self.write(
            "native.py",
            """import ast, json

HELD = {}

class Handle:
    __slots__ = ()
    def __new__(cls, node):
        HELD[id(self := object.__new__(cls))] = node
        return self

class WithProperties(Handle):
    __slots__ = ()
    kind = property(lambda self: type(getattr(HELD[id(self)], "op", HELD[id(self)])).__name__)
    name = property(lambda self: getattr(HELD[id(self)], "id", None))
    parts = property(lambda self: [type(self)(n) for n in ast.iter_child_nodes(HELD[id(self)]) if isinstance(n, ast.expr)])

class WithRepr(Handle):
    __slots__ = ()
    def __repr__(self): return ast.dump(HELD[id(self)])

class Endless(WithRepr):
    __slots__ = ()
    copy = property(lambda self: Endless(HELD[id(self)]))

class WithJson(Handle):
    __slots__ = ()
    def toJson(self): return ast.dump(HELD[id(self)])
""",
        )
        for kind in ("WithProperties", "WithRepr", "Endless", "WithJson"):
            with self.subTest(kind):
                self.assert_read("--python", f"native.{kind}({PARSE})")
        self.assert_read("--python", f"[native.WithRepr({PARSE})]")

    def test_an_object_with_to_json(self):
        self.write(
            "wasm.js",
            """const held = [];
            const parse = (text) => {
              const tokens = text.match(/\\w+|\\S/g);
              const levels = [["+", "-"], ["*", "/"]];
              const read = (level) => {
                if (level === levels.length) {
                  const token = tokens.shift();
                  if (token === "(") return [read(0), tokens.shift()][0];
                  if (/^\\w/.test(token ?? "")) return token;
                  throw Error("expected an operand");
                }
                let left = read(level + 1);
                while (levels[level].includes(tokens[0])) left = [tokens.shift(), left, read(level + 1)];
                return left;
              };
              const tree = read(0);
              if (tokens.length > 0) throw Error("expected the end");
              return held.push({ tree }) - 1;
            };
            exports.One = class { constructor(text) { this.pointer = parse(text); } toJson() { return JSON.stringify(held[this.pointer]); } };
            exports.Two = class { constructor(text) { this.__wbg_ptr = parse(text); } toJSON() { return held[this.__wbg_ptr]; } };""",
        )
        for kind in ("One", "Two"):
            report = self.report(*PAIRS, "--node", f'new (require("./wasm").{kind})(text)')
            self.assertEqual((report["twin_only"], report["cases"] > 50), (0, True))

    def test_a_scanner_with_a_plain_inline_function_links(self):
        shutil.copytree(ROOT / "tests/subjects/sums", self.folder / "sums")
        (self.folder / "sums/src/scanner.cc").unlink()
        names = ("create", "destroy", "scan", "serialize", "deserialize")
        functions = (
            f"long tree_sitter_sums_external_scanner_{name}() {{ return none(); }}"
            for name in names
        )
        self.write(
            "sums/src/scanner.c", "\n".join(["inline long none(void) { return 0; }", *functions])
        )
        cache = {"env": os.environ | {"XDG_CACHE_HOME": str(self.folder)}}
        report = self.report(*PAIRS, "--only", "+ ^", "--grammar", "sums", status=1, **cache)
        self.assertNotIn("crash", [finding["kind"] for finding in report["findings"]])


class Surroundings(CommandTest):
    def test_the_replay_line_of_an_expression_of_several_lines_runs(self):
        subject = "ast.parse(\n\ttext.replace('^', '@') + '\\n',  # 100% é\n)"
        run = self.fixity(*PAIRS, "--python", subject, status=1)
        (line,) = (
            row.split(maxsplit=1)[1]
            for row in run.stdout.splitlines()
            if row.startswith("  replay")
        )
        path = {"PATH": f"{Path(FIXITY).parent}:{os.environ['PATH']}"}
        self.assertIn(
            "`^` is on the level of `*`",
            self.run_program("sh", "-c", line, env=os.environ | path, status=1).stdout,
        )

    def test_a_report_overwrites_no_input_and_no_dialect(self):
        files = {
            "d.toml": 'name = "d"\nextends = "parent.toml"\n',
            "parent.toml": 'name = "p"\nextends = "math"\n',
            "parser.js": "//",
        }
        for name, text in files.items():
            self.write(name, text)
        for name in files:
            run = self.fixity(
                "check",
                "-d",
                "d.toml",
                *toy("flag"),
                "--source",
                "parser.js",
                "--json",
                f"./{name}",
                status=2,
            )
            self.assertIn("would overwrite", run.stderr)
        self.fixity("export", "-d", "d.toml", "-o", "d.toml", status=2)
        self.assertEqual({name: (self.folder / name).read_text() for name in files}, files)

    def test_a_child_in_a_session_of_its_own_ends_with_fixity(self):
        subject = f"setsid sh -c 'echo $$ >>ids; exec sleep 600' </dev/null >/dev/null 2>&1 & {toy('flag')[1]}"
        self.fixity(*PAIRS, "--cmd", subject)
        for pid in (self.folder / "ids").read_text().split():
            state = Path(f"/proc/{pid}/cmdline")
            deadline = time.monotonic() + 20
            while state.exists() and state.read_bytes() and time.monotonic() < deadline:
                time.sleep(0.05)
            self.assertFalse(state.exists() and state.read_bytes())

    def test_a_subjects_log_starts_no_workflow_command(self):
        run = self.fixity(*PAIRS, "--cmd", "printf 'one\\n::error::two\\n' >&2; exit 3", status=2)
        self.assertIn("::error::two", run.stderr)
        self.assertNotRegex(run.stderr, r"(?m)^\s*::")

    def test_sarif_escapes_only_what_would_be_a_link(self):
        subject = f"{PARSE} if '* -' not in text else 'error: a [ b ] and [c](d)'"
        run = json.loads(self.fixity(*PAIRS, "--python", subject, "--sarif", "-", status=1).stdout)[
            "runs"
        ][0]
        self.assertIn(r"a [ b ] and \[c\](d)", run["results"][0]["message"]["text"])

    def test_a_stopped_check_has_found_swapped_neighbours_within_300_questions(self):
        sys.path.insert(0, str(ROOT / "bench"))
        self.addCleanup(sys.path.pop, 0)
        import questions

        tables = questions.swapped_levels(Path(FIXITY), "postgres")
        self.assertGreater(len(tables), 4)
        for table in tables:
            parser = questions.parser_for(Path(FIXITY), str(self.write("swapped.toml", table)))
            self.assertTrue(questions.finds_within(Path(FIXITY), "postgres", parser, 300), table)
