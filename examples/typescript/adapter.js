// The trees of TypeScript 7. They hold no errors, so those come from compiling the line.
const { API } = require("typescript/sync");
const { SyntaxKind } = require("typescript/ast");

const api = new API();

function show(node) {
  const children = [];
  node.forEachChild((child) => void children.push(show(child)));
  const operator = SyntaxKind[node.operator ?? node.token];
  return { kind: SyntaxKind[node.kind], operator, text: children.length > 0 ? undefined : node.text, children };
}

function answer(line) {
  const [error] = api.transpileModule(line, { reportDiagnostics: true }).diagnostics ?? [];
  if (error) return `error ${error.text}`;
  const file = api.createSourceFile("/a.ts", line);
  const tree = JSON.stringify(show(file.sourceFile));
  file.dispose();
  return tree;
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => console.log(answer(line)))
  .on("close", () => api.close());
