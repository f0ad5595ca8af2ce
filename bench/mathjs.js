const { parse } = require("mathjs/number");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(parse(line)));
  } catch {
    console.log("error");
  }
});
