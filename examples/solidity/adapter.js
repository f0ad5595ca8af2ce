// solc's trees, straight after parsing.
const solc = require("solc");

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const sources = { a: { content: `function f() { return ${line}; }` } };
    const settings = { stopAfter: "parsing", outputSelection: { a: { "": ["ast"] } } };
    const output = JSON.parse(solc.compile(JSON.stringify({ language: "Solidity", sources, settings })));
    const error = output.errors?.find((problem) => problem.severity === "error");
    console.log(error ? `error ${error.message}` : JSON.stringify(output.sources.a.ast.nodes[0].body.statements));
  });
