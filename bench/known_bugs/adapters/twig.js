const { twig } = require("twig");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(twig({ data: `{{ ${line} }}`, rethrow: true }).render({}));
  } catch {
    console.log("error");
  }
});
