const parser = require("@lezer/javascript").parser.configure({ strict: true });
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log(parser.parse(line).toString());
  } catch {
    console.log("error");
  }
});
