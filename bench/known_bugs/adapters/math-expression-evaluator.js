const Evaluator = require("math-expression-evaluator");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(String(new Evaluator().eval(line)));
  } catch {
    console.log("error");
  }
});
