const { parse } = require("acorn");
const { generate } = require("astring");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(generate(parse(line, { ecmaVersion: 2020 })).replaceAll("\n", " "));
  } catch {
    console.log("error");
  }
});
