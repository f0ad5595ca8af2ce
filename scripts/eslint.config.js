const { recommended } = require("@eslint/js").configs;

const node = ["console", "process"];
const grammar = ["alias", "choice", "grammar", "optional", "prec", "repeat", "seq", "token"];

module.exports = [
  recommended,
  {
    languageOptions: {
      sourceType: "commonjs",
      globals: Object.fromEntries([...node, ...grammar].map((name) => [name, "readonly"])),
    },
    // Whitespace in Simplified JavaScript includes the control characters.
    rules: { "no-control-regex": "off" },
  },
];
