// Public npm packages as subjects, each attached in the plainest way. Usage: node packages.js NAME
const name = process.argv[2];
const library = require(name);
const inFunction = (text) => `async function* f() { return ${text}; }`;
const start = (node) => (node.location ?? node).startOffset;
const concrete = (node) =>
  node.children
    ? [node.name, ...Object.values(node.children).flat().sort((a, b) => start(a) - start(b)).map(concrete)]
    : node.image;

const answer = {
  typescript(text) {
    const file = library.createSourceFile("a.ts", inFunction(text), library.ScriptTarget.Latest);
    if (file.parseDiagnostics.length > 0) throw Error("syntax");
    return JSON.stringify(file.statements[0].body.statements);
  },
  "java-parser": (text) => JSON.stringify(concrete(library.parse(text, "expression"))),
  terser: (text) => library.minify_sync(inFunction(text), { compress: false }).code,
  esbuild: async (text) => (await library.transform(inFunction(text), { minifyWhitespace: true, logLevel: "silent" })).code,
  recast(text) {
    const tree = require("@babel/parser").parse(inFunction(text)).program;
    const bare = JSON.stringify(tree, (key, value) => (key === "parenthesized" || key === "loc" ? undefined : value));
    return library.prettyPrint(JSON.parse(bare)).code;
  },
  jsep: (text) => JSON.stringify(library(text)),
  mathjs: (text) => String(library.evaluate(text)),
}[name];

(async () => {
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    try {
      console.log((await answer(line)).trim().replaceAll("\n", " "));
    } catch (error) {
      console.log("error", error.message.split("\n")[0]);
    }
  }
})();
