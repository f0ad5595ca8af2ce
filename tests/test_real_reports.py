"""Public bug reports that need a context, an operand, a chain of operators, types or a rewrite."""

import re

from running import CommandTest

BIOME = """(() => {
  const biome = require("@biomejs/js-api");
  globalThis.made ??= biome.Biome.create({ distribution: biome.Distribution.NODE });
  return made.then((tool) => {
    const { content, diagnostics } = tool.formatContent(text, { filePath: "a.ts" });
    if (diagnostics.length > 0) throw new Error(diagnostics[0].description);
    return content;
  });
})()"""
BABEL = 'require("@babel/generator").default(require("@babel/parser").parse(text))'
TERSER = 'require("terser").minify(text, {compress: false, mangle: false})'
SWC = 'require("@swc/core").minifySync(text, {})'
OXC = 'require("oxc-transform").transform("a.js", text)'
BLACK = "black.format_str(text, mode=black.Mode(preview=True))"
ESLINT = """new (require("eslint").CLIEngine)({
  useEslintrc: false, fix: true, parserOptions: {ecmaVersion: 2017}, rules: {"no-extra-parens": 2}
}).executeOnText(text).results.map((result) => {
  if (result.messages.some((message) => message.fatal)) throw new Error(result.messages[0].message);
  return result.output ?? text;
})[0]"""
SIMPLIFY = (
    "sqlglot.optimizer.simplify.simplify(sqlglot.parse_one(text, read='sqlite')).sql('sqlite')"
)
PYPIKA = "str(eval(text, {n: pypika.Field(n) for n in names}))"


class Reports(CommandTest):
    def assert_found(self, dialect, subject, pattern):
        """Some error has an example whose whole text, without its spaces, matches."""
        report = self.report("check", "-d", dialect, "--reply", "source", *subject, status=1)
        errors = [finding for finding in report["findings"] if finding["severity"] == "error"]
        sent = [e["sent"].replace(" ", "") for finding in errors for e in finding["examples"]]
        self.assertTrue(any(re.search(pattern, text) for text in sent), sent)

    def test_babel_18199(self):
        self.install("@babel/generator@7.29.7")
        self.assert_found("javascript", ["--node", BABEL], r"\(a\?\.b\)`t`")

    def test_terser_1691(self):
        self.install("terser@5.48.0")
        self.assert_found("javascript", ["--node", TERSER], r"new\(a\(\w?\)\)?`t`")

    def test_swc_2550(self):
        self.install("@swc/core@1.2.103")
        self.assert_found("javascript", ["--node", SWC], r"=>\(\{\w?\}\)?&&\w")

    def test_oxc_7690(self):
        self.install("oxc-transform@0.38.0")
        self.assert_found("javascript", ["--node", OXC], r"for\(.*in.*\|\|.*;;\)")

    def test_black_3472(self):
        self.install_wheel("black==23.1a1")
        self.assert_found("python", ["--python", BLACK], r"with\(a:=")

    def test_biome_3419(self):
        self.install("@biomejs/wasm-nodejs@1.8.3")
        self.install("@biomejs/js-api@0.6.2")
        self.assert_found("typescript-types", ["--node", BIOME], r"\(inferaextendsb\)\|c")


class Rewrites(CommandTest):
    def assert_leads(self, dialect, subject, pattern, reply="rewrite"):
        """The first example of some error, without its spaces, matches."""
        report = self.report("check", "-d", dialect, "--reply", reply, *subject, status=1)
        errors = [finding for finding in report["findings"] if finding["severity"] == "error"]
        first = [finding["examples"][0]["input"].replace(" ", "") for finding in errors]
        self.assertTrue(any(re.fullmatch(pattern, text) for text in first), first)

    def ruff(self, version, rule, example):
        self.install_wheel(f"ruff=={version}")
        command = f"bin/ruff check --fix --preview --unsafe-fixes --no-cache -q --select {rule}"
        return ["--cmd", f"{command} - < @@", "--example", example]

    def test_eslint_7978(self):
        self.install("eslint@3.14.1")
        self.assert_leads("javascript", ["--node", ESLINT], r"\([-+~!]a\)\*\*b", reply="source")

    def test_sqlglot_7339(self):
        self.install_wheel("sqlglot==30.0.1")
        self.assert_leads("sqlite", ["--python", SIMPLIFY, "--depth", "2"], r".*\(\w[<>=]+\w\).*")

    def test_pypika_519(self):
        self.install_wheel("pypika==0.43.0")
        subject = ["--python", PYPIKA, "--output-dialect", "sqlite"]
        self.assert_leads("python-overloads", subject, r"a-\(b[-+]c\)")

    def test_ruff_11398(self):
        subject = self.ruff("0.4.3", "FURB110", "x if x else y")
        self.assert_leads("python", subject, "aifaelsebifcelsed")

    def test_ruff_15745(self):
        subject = self.ruff("0.9.3", "PLC2801", "x.__add__(y)")
        self.assert_leads("python", subject, r"a\.__add__\(b\)(\.c|\(c\)|\[c\])")
