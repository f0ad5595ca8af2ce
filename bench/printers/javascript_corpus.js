// Programs written from JavaScript's grammar, with no help from fixity or from a printer.
//
// 1. Every form goes in every slot (`_`) of every form and statement, bare and in parentheses.
// 2. Three deep, a program is kept if it needs parentheses that neither of its pairs needs:
//    `({}).a;` does, although `x = {}.a` and `b.a;` do not.

const words = (text) => text.split(" ");
const lines = (text) => text.trim().split(/\s*\n\s*| {2,}/);

const STATEMENTS = lines(`
  _;   x: _;   if (_) _; else _;   while (_);   do _; while (_);   with (_);   throw _;
  switch (_) { case _: }   function f() { return _; }   function f(x = _) {}
  var x = _, y = _;   let [x = _] = _;   const { [_]: x = _ } = _;
  for (_; _; _);   for (var x = _; ; );   for (let x = a, y = _; ; );   for (var [x = _] = a; ; );
  for (_ in _);   for (var x in _);   for (var x = _ in a);   for (_ of _);   for (const x of _);
  for await (_ of _);   export default _;   export const x = _;
  class X extends _ {}   class X { [_]() {} }   class X { [_] = _; }   class X { static { _; } }
  @_ class X {}   class X { @_ m() {} }
`);

const FORMS = lines(`
  _, _   _ = _   _ ? _ : _   _ ?? _   _ || _   _ && _   _ in _   _ < _   _ + _   _ ** _
  - _   typeof _   ++ _   _ ++   await _   yield _   yield* _
  x => _   async x => _   (x = _) => _   () => {}
  _.p   _[_]   _()   _(_)   _(..._)   _?.p   _?.[_]   _?.(_)   _?.p.q   _?.p[_]   _?.p(_)
  new _   new _(_)   _\`t\`   \`\${_}\`   import(_)
  [_]   [..._]   { p: _ }   { [_]: a }   { ..._ }   [_] = _   [x = _] = a   { x } = _   { p: _ } = a
  function () {}   class {}   class extends _ {}   (a + b) * _
`);

// Three deep, each of these would act as one of the forms above does.
const MORE_FORMS = [
  ...words("| ^ & == != === !== > <= >= instanceof << >> >>> - * / % += **= &&= ||= ??=").map((o) => `_ ${o} _`),
  ...words("+ ! ~ void delete --").map((operator) => `${operator} _`),
  ...lines(`
    _ --   yield   a   let   async   this   null   true   1   1.5   1n   "s"   /r/   \`t\`   []   {}
    let[_]   import.meta   (x, y) => _   ({ x }) => _   ([x]) => _   (...x) => _   () => _
    function f() {}   function* () {}   async function () {}   class X {}   @a class {}   { m() {} }
  `),
];

// Forms whose first token, or one operator, means something else in some place.
const INNERMOST = lines(`
  {}   { x } = a   function () {}   async function () {}   class {}   let   let[a]   async
  a in b   a()   a?.p   a[b]   import(a)
`);

const NO_MEANING = new Set(["start", "end", "loc", "extra"]);

/** Gives the slots that are still open a name each. */
function filled(form) {
  let next = 0;
  return form.replace(/_/g, () => "abcd"[next++]);
}

/** For each slot of the form, a function that puts text there. */
function slotsOf(form) {
  return [...form.matchAll(/_/g)].map(({ index }) => {
    const [before, after] = filled(`${form.slice(0, index)}#${form.slice(index + 1)}`).split("#");
    return (text) => before + text + after;
  });
}

/** Keys are sorted, since the parser orders those of `a.p` otherwise in `@a.p` than in `@(a.p)`. */
function meaningOf(node) {
  if (node === null || typeof node !== "object") return JSON.stringify(node);
  const keys = Object.keys(node).filter((key) => !NO_MEANING.has(key));
  return `{${keys.sort().map((key) => `${key}:${meaningOf(node[key])}`).join()}}`;
}

/** The tree of a program, and as `meaning` the same as text; null if it does not parse. */
function read(text, parse) {
  const sourceType = /\bexport\b|import\.meta/.test(text) ? "module" : "script";
  try {
    const tree = parse(text, { sourceType, plugins: ["decorators"] });
    return { text, tree, meaning: meaningOf(tree.program) };
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

/** One program for each tree, the shortest first. */
function corpus(parse) {
  const programs = new Map();
  const keep = (program) => program && !programs.has(program.meaning) && programs.set(program.meaning, program);
  const readStatement = (text) =>
    read(/yield|await/.test(text) && !/^export/.test(text) ? `async function* g() { ${text} }` : text, parse);
  const bothWays = (slot, form) => [form, `(${form})`].map((text) => readStatement(slot(text)));
  const agree = ([bare, enclosed]) => bare !== null && bare.meaning === enclosed?.meaning;
  const asStatement = (slot) => (text) => `x = (${slot(text)});`;
  const slotsIn = (forms) => [...STATEMENTS.flatMap(slotsOf), ...forms.flatMap(slotsOf).map(asStatement)];

  const everyForm = [...FORMS, ...MORE_FORMS];
  for (const slot of slotsIn(everyForm)) {
    for (const form of everyForm) bothWays(slot, filled(form)).forEach(keep);
  }

  // What stands before a slot may matter too: `for ([a], (b in c); ; );` needs its parentheses.
  const middles = [...FORMS, ...FORMS.map((form) => `(${filled(form)}), _`)].flatMap(slotsOf);
  const outers = slotsIn(FORMS);
  for (const middle of middles) {
    const inners = INNERMOST.filter((inner) => agree(bothWays(asStatement(middle), inner)));
    for (const outer of outers.filter((outer) => agree(bothWays(outer, middle("a"))))) {
      for (const inner of inners) {
        const bare = readStatement(outer(middle(inner)));
        const enclosed = readStatement(outer(`(${middle(inner)})`));
        if (!agree([bare, enclosed])) keep(enclosed);
      }
    }
  }
  return [...programs.values()].sort((a, b) => a.text.length - b.text.length);
}

module.exports = { corpus, read };
