// Runs actionlint, in its WebAssembly build, on the workflow files named.
const { readFileSync } = require("fs");
const { createLinter } = require("actionlint");

(async () => {
  for (const file of process.argv.slice(2)) {
    const lint = await createLinter();
    for (const { line, column, message } of lint(readFileSync(file, "utf8"), file)) {
      // This build of actionlint is older than these runners.
      if (/^label "ubuntu-24\.04(-arm)?" is unknown/.test(message)) continue;
      console.error(`${file}:${line}:${column}: ${message}`);
      process.exitCode = 1;
    }
  }
})();
