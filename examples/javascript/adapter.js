// acorn's trees, positions and all. It takes whole scripts, so fixity tries each context.
const acorn = require("acorn");

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    try {
      const program = acorn.parse(line, { ecmaVersion: 2024, allowImportExportEverywhere: true });
      console.log(JSON.stringify(program.body));
    } catch (error) {
      console.log("error", error.message);
    }
  });
