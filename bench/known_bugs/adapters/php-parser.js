const parser = new (require("php-parser"))({});
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(parser.parseCode(`<?php function f() { return ${line}; }`)));
  } catch {
    console.log("error");
  }
});
