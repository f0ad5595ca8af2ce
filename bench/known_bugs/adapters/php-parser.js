const Engine = require("php-parser");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(new Engine({}).parseCode(`<?php function f() { return ${line}; }`)));
  } catch (error) {
    console.log("error");
  }
});
