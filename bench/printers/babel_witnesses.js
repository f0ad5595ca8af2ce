// Usage: node babel_witnesses.js NODE_MODULES SCRATCH SUBSTRING
// Prints a line of JSON for each mutant of @babel/generator whose name has the substring, with its
// witness if it has one. SCRATCH is the `lib` of a copy of the generator, and is written to.

const fs = require("node:fs");
const path = require("node:path");
const { mutantsOf } = require("./babel_rules.js");
const { corpus, read } = require("./javascript_corpus.js");

const [modules, scratch, only] = process.argv.slice(2);
const { parse } = require(path.join(modules, "@babel/parser"));
const lib = fs.realpathSync(scratch);
const files = fs.readdirSync(lib, { recursive: true }).filter((file) => file.endsWith(".js")).sort();
const sources = new Map(files.map((file) => [file, fs.readFileSync(path.join(lib, file), "utf8")]));

/** A fresh generator, with these texts in place of some of its files. */
function printerWith(texts) {
  for (const [file, text] of texts) fs.writeFileSync(path.join(lib, file), text);
  for (const file of files) delete require.cache[path.join(lib, file)];
  const { generate } = require(lib);
  for (const [file] of texts) fs.writeFileSync(path.join(lib, file), sources.get(file));
  return (tree) => generate(tree).code;
}

const placeOf = ({ file, entry }) => `${file}:${entry}`;

/** A sound printer that adds to `globalThis.entered` each function with a mutant that it enters. */
function tracingPrinter(mutants) {
  const texts = new Map();
  const places = new Map(mutants.filter(({ entry }) => entry).map((mutant) => [placeOf(mutant), mutant]));
  for (const [place, { file, entry }] of [...places].sort(([, a], [, b]) => b.entry - a.entry)) {
    const text = texts.get(file) ?? sources.get(file);
    texts.set(file, `${text.slice(0, entry)}globalThis.entered.add(${JSON.stringify(place)});${text.slice(entry)}`);
  }
  return printerWith(texts);
}

/** The programs that the sound printer gets right, each with that output and the functions entered. */
function soundlyPrinted(mutants) {
  const print = tracingPrinter(mutants);
  return corpus(parse).flatMap((program) => {
    const entered = (globalThis.entered = new Set());
    const sound = print(program.tree);
    return read(sound, parse)?.meaning === program.meaning ? [{ ...program, sound, entered }] : [];
  });
}

function witnessOf(mutant, programs) {
  const print = printerWith([[mutant.file, mutant.text]]);
  const place = placeOf(mutant);
  for (const { text, tree, meaning, sound, entered } of programs) {
    if (mutant.entry && !entered.has(place)) continue;
    let output;
    try {
      output = print(tree);
    } catch {
      continue; // A crash is no change of meaning.
    }
    if (output !== sound && read(output, parse)?.meaning !== meaning) return { input: text, output };
  }
  return null;
}

const mutants = files
  .flatMap((file) => mutantsOf(file, sources.get(file), parse))
  .map((mutant) => ({ ...mutant, name: `babel ${mutant.name}` }))
  .filter(({ name }) => name.includes(only));
const programs = mutants.length > 0 ? soundlyPrinted(mutants) : [];
for (const mutant of mutants) console.log(JSON.stringify({ ...mutant, witness: witnessOf(mutant, programs) }));
