// acorn's trees, positions and all. The context makes `await` and `yield` valid.
const acorn = require("acorn");

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    try {
      const program = acorn.parse(`async function* f() { return ${line} }`, { ecmaVersion: 2024 });
      console.log(JSON.stringify(program.body[0].body.body));
    } catch (error) {
      console.log("error", error.message);
    }
  });
