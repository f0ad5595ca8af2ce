const { minify } = require("terser");
(async () => {
  for await (const line of require("readline").createInterface({ input: process.stdin })) {
    const source = `async function* f() { return ${line}; }`;
    const result = await (async () => minify(source, { compress: false, mangle: false }))().catch(() => ({}));
    console.log(result.code ?? "error");
  }
})();
