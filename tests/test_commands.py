import json
import re
import resource
import shutil

from running import FIXITY, ROOT, CommandTest, toy


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))


class Parse(CommandTest):
    def test_an_expression_may_start_with_a_minus(self):
        self.assertEqual(self.fixity("parse", "-d", "math", "-a ^ b").stdout, "(- (^ a b))\n")
        self.assertEqual(self.fixity("eval", "-7 % 3").stdout, "2\n")

    def test_an_error_shows_the_file_the_place_and_a_caret(self):
        self.write("in.txt", "1 +\n  2 * ) 3\n")
        run = self.fixity("parse", "-d", "math", "--file", "in.txt", status=1)
        self.assertEqual(
            run.stderr,
            "error: in.txt:2:7: expected an operand, found `)`\n    2 * ) 3\n        ^\n",
        )

    def test_lines_gives_one_line_for_each(self):
        run = self.fixity("parse", "-d", "math", "--lines", "-", input="1+2\n\n1+\n-a", status=1)
        expected = (
            "(+ 1 2)\n\nerror: column 3: expected an operand, found the end of the input\n(- a)\n"
        )
        self.assertEqual(run.stdout, expected)

    def test_files_read_the_same_however_they_are_saved(self):
        dialect = self.fixity("dialects", "math").stdout
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
            for name, text in (("ma th é.toml", dialect), ("in.txt", "1+2\n2^3")):
                self.write(name, text.replace("\n", "\r\n").encode(encoding))
            run = self.fixity("parse", "-d", "ma th é.toml", "--lines", "in.txt")
            self.assertEqual(run.stdout, "(+ 1 2)\n(^ 2 3)\n", encoding)

    def test_two_million_parentheses_get_a_short_refusal_under_a_memory_cap(self):
        self.write("deep.txt", "(" * 2_000_000 + "a" + ")" * 2_000_000)
        for parser in ([], ["--parser", "shunting"], ["--parser", "tree-sitter"]):
            run = self.fixity(
                "parse",
                "-d",
                "math",
                "--file",
                "deep.txt",
                *parser,
                status=2,
                preexec_fn=cap_memory,
            )
            self.assertIn("nested too deeply", run.stderr)
            self.assertLess(len(run.stderr), 400)

    def test_a_lack_of_memory_is_an_error_and_no_crash(self):
        self.write("long", "a+" * 2_000_000 + "a")
        for command in (["parse", "--parser", "tree-sitter", "--file"], ["replay"], ["minimize"]):
            run = self.fixity(*command, "long", "-d", "math", status=2, preexec_fn=cap_memory)
            self.assertEqual(run.stderr, "error: out of memory\n", command)

    def test_a_lack_of_memory_inside_tree_sitter_is_no_finding(self):
        # At this length the other two references fit under the cap.
        self.write("long", "a+" * 700_000 + "a")
        run = self.fixity("replay", "long", "-d", "math", status=2, preexec_fn=cap_memory)
        self.assertEqual(run.stderr, "error: out of memory\n")

    def test_what_the_sanitizers_cannot_run_is_no_finding(self):
        self.write("short", "a + b")
        self.write("long", "a+" * 400_000 + "a")
        for file, cap in (("short", cap_memory), ("long", None)):
            report = self.report("replay", "-d", "math", file, preexec_fn=cap)
            self.assertEqual((report["cases"], report["findings"]), (1, []))

    def test_an_input_past_the_limits_does_not_pass_as_a_case(self):
        self.write("deep", "(" * 20_000 + "a" + ")" * 20_000)
        for command in ("replay", "minimize"):
            run = self.fixity(command, "-d", "math", "deep", status=2)
            self.assertIn("deep: the input is nested too deeply: the limit is 10000", run.stderr)

    def test_a_small_stack_brings_a_refusal_and_no_crash(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))

        for dialect, text, tree in (
            ("math", "(" * 9000 + "a" + ")" * 9000, "a"),
            ("simplified-js", "{" * 9000 + "}" * 9000, "(program" + " (block" * 9000 + ")" * 9001),
        ):
            command = ["parse", "-d", dialect, "--file", self.write("deep.txt", text)]
            self.assertEqual(self.fixity(*command).stdout, tree + "\n")
            for parser in ("pratt", "shunting"):
                run = self.fixity(*command, "--parser", parser, status=2, preexec_fn=cap)
                self.assertIn("nested too deeply for the stack", run.stderr)

    def test_a_trace_leaves_the_result_alone(self):
        run = self.fixity("eval", "--trace", "--var", "a=2", "a*3")
        self.assertEqual(run.stdout, "6\n")
        self.assertIn("reduce `_ * _`", run.stderr)


class Usage(CommandTest):
    def test_a_mistyped_word_suggests_the_nearest(self):
        for arguments, meant in (
            (["chek"], "check"),
            (["parse", "-d", "pyton", "a"], "python"),
            (["parse", "-d", "c", "--fromat", "json", "a"], "--format"),
            (["parse", "-d", "c", "--format", "parnes", "a"], "parens"),
        ):
            self.assertIn(f"did you mean `{meant}`?", self.fixity(*arguments, status=2).stderr)

    def test_a_flag_that_is_like_no_other_gets_no_suggestion(self):
        self.assertNotIn("did you mean", self.fixity("eval", "--file", "x", status=2).stderr)

    def test_any_character_outside_a_string_is_named(self):
        for character in "éЖあ\ufef7":
            self.write("odd.toml", f"name{character} = 'x'")
            error = self.fixity("parse", "-d", "odd.toml", "a", status=2).stderr
            self.assertIn("odd.toml:1:5: not valid TOML", error)
            self.assertIn(f"U+{ord(character):04X}", error)

    def test_an_unquoted_expression_is_explained(self):
        error = self.fixity("parse", "-d", "math", "a", "+", "b", status=2).stderr
        self.assertIn("does not expect `+`; put the whole expression in quotes", error)

    def test_bad_flags_stop_the_command(self):
        for arguments in (
            ["fuzz", "--time", "soon"],
            ["fuzz", "--shard", "3/2"],
            ["check", "--cmd", ""],
            ["check", "--cmd", "cat"],
        ):
            self.assertTrue(self.fixity(*arguments, status=2).stderr.startswith("error: "))

    def test_every_command_has_help_with_an_example_and_is_in_the_manual(self):
        commands = re.findall(r"^  (\w+)", self.fixity("--help").stdout, re.M)
        self.assertEqual(len(commands), 13)
        manual = self.fixity("manual").stdout
        for command in commands:
            self.assertRegex(
                self.fixity(command, "--help").stdout, rf"Example:\n  .*fixity {command}"
            )
            self.assertIn(f".SS fixity {command}", manual)
        self.assertRegex(self.fixity("--version").stdout, r"^fixity \d+\.\d+\.\d+\n$")

    def test_bash_completes_a_dialect(self):
        script = 'source <("$0" completion bash); COMP_WORDS=(fixity check -d py); COMP_CWORD=3; _fixity; echo ${COMPREPLY[*]}'
        offered = self.run_program("bash", "-c", script, FIXITY).stdout.split()
        self.assertCountEqual(offered, ["python", "python-overloads", "python-patterns"])


class Export(CommandTest):
    def test_the_suite_holds_twins_and_rejections(self):
        lines = self.fixity(
            "export", "-d", "javascript", "--format", "jsonl", "--depth", "2"
        ).stdout.splitlines()
        suite = {case["input"]: case for case in map(json.loads, lines)}
        self.assertEqual(suite["a + b * c"]["twin"], "a + (b * c)")
        self.assertTrue(suite["a ?? b || c"]["reject"])

    def test_the_dictionary_and_the_table(self):
        self.assertIn('"**"\n', self.fixity("export", "-d", "python", "--format", "dict").stdout)
        self.assertIn(
            "| `_ \\| _` | left |",
            self.fixity("export", "-d", "python", "--format", "markdown").stdout,
        )


class StoredFormats(CommandTest):
    """tests/formats/ has one sample of each version of each stored format. They are never changed."""

    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/formats", self.folder, dirs_exist_ok=True)
        self.subject = toy("wrapper", "left-power")

    def test_version_1_opens(self):
        self.assertEqual(
            self.fixity(
                "parse", "-d", "dialect-1.toml", "--format", "parens", "NOT $a < $b < 'x'"
            ).stdout,
            "(not ($a < $b < 'x'))\n",
        )
        self.fixity("replay", "case-1.toml", *self.subject, status=1)
        self.fixity("replay", "sample-1")
        self.fixity(
            "check", "-d", "math", "--depth", "2", "--baseline", "baseline-1.toml", *self.subject
        )
        report = self.report(
            "fuzz", "-d", "math", "--dir", "campaign-1", "--runs", "100", *self.subject, status=1
        )
        self.assertEqual([finding["status"] for finding in report["findings"]], ["known"])

    def test_later_versions_open(self):
        check = ["check", "-d", "math", "--depth", "2", *self.subject]
        for baseline in ("baseline-2.toml", "baseline-3.toml"):
            self.assertIn("1 in the baseline", self.fixity(*check, "--baseline", baseline).stdout)
        self.fixity("replay", "case-2.toml", *self.subject, status=1)

    def test_a_newer_version_is_refused(self):
        for name, arguments in (
            ("dialect-1.toml", ["parse", "-d", "dialect-1.toml", "1"]),
            ("case-1.toml", ["replay", "case-1.toml"]),
            ("sample-1", ["replay", "sample-1"]),
            ("baseline-1.toml", ["check", "-d", "math", "--baseline", "baseline-1.toml"]),
            ("campaign-1/campaign.toml", ["fuzz", "--dir", "campaign-1"]),
        ):
            self.write(
                name,
                re.sub(r"(format =|sample) 1", r"\1 9", (self.folder / name).read_text(), count=1),
            )
            self.assertIn("newer", self.fixity(*arguments, status=2).stderr)
