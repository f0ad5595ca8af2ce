const { compileExpression } = require("filtrex");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(String(compileExpression(line)({})).replace(/^\w*Error/, "error"));
  } catch {
    console.log("error");
  }
});
