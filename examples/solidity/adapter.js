// solc's trees, straight after parsing.
const solc = require("solc");

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const wrapped = `contract Thing { function main() public { return ${line}; } }`;
    const sources = { a: { content: line.startsWith("contract ") ? line : wrapped } };
    const settings = { stopAfter: "parsing", outputSelection: { a: { "": ["ast"] } } };
    const output = JSON.parse(solc.compile(JSON.stringify({ language: "Solidity", sources, settings })));
    const error = output.errors?.find((problem) => problem.severity === "error");
    if (error) console.log("error", error.message);
    else console.log(JSON.stringify(output.sources.a.ast.nodes[0].nodes[0].body.statements));
  });
