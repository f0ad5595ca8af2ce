const { minify } = require("luamin");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(minify(`return ${line}`));
  } catch {
    console.log("error");
  }
});
