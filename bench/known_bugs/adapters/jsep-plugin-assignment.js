const jsep = require("jsep");
jsep.plugins.register(require("@jsep-plugin/assignment"));
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(JSON.stringify(jsep(line)));
  } catch {
    console.log("error");
  }
});
