// Runs actionlint, in its WebAssembly build, on the workflow files named.
const { readFileSync } = require("fs");
const { createLinter } = require("actionlint");

(async () => {
  for (const file of process.argv.slice(2)) {
    const lint = await createLinter();
    for (const { line, column, message } of lint(readFileSync(file, "utf8"), file)) {
      console.error(`${file}:${line}:${column}: ${message}`);
      process.exitCode = 1;
    }
  }
})();
