"""Public bug reports that need a context, an operand, a chain of operators or types."""

import re
import sys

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
        self.run_program(sys.executable, "-m", "pip", "install", "-q", "-t", ".", "black==23.1a1")
        self.assert_found("python", ["--python", BLACK], r"with\(a:=")

    def test_biome_3419(self):
        self.install("@biomejs/wasm-nodejs@1.8.3")
        self.install("@biomejs/js-api@0.6.2")
        self.assert_found("typescript-types", ["--node", BIOME], r"\(inferaextendsb\)\|c")
