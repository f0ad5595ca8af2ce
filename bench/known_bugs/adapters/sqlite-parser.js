const parse = require("sqlite-parser");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(parse(`SELECT 1 WHERE ${line};`)));
  } catch {
    console.log("error");
  }
});
