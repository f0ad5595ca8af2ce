// Finds each rule for parentheses in a file of @babel/generator, and the edits that break it.
//
// A *decision* is all of node/parentheses.js; elsewhere it is a function with a result whose name
// ends in `Parens`, what that calls in its own file, and a value given to a variable so named.
// Decisions also read `tokenContext`, which says what the next token would start, so that
// `({}).a;` keeps its parentheses. Each write to that is a rule too.

const DECIDES = /Parens$/;
const LONGEST_QUOTE = 70;

/** Each node with its ancestors, the nearest first. */
function* walk(node, above = []) {
  yield [node, above];
  for (const [key, value] of Object.entries(node)) {
    if (key.endsWith("Comments")) continue;
    for (const child of [value].flat()) {
      if (typeof child?.type === "string") yield* walk(child, [node, ...above]);
    }
  }
}

const isFunction = (node) => /Function|Method/.test(node.type) && node.body.type === "BlockStatement";
const nameOf = (node, parent) => (node.id ?? node.key ?? parent.id)?.name;
const isLogical = (node, operator) => node.type === "LogicalExpression" && node.operator === operator;
const isFlags = (node) => node.type === "BinaryExpression" && node.operator === "|";
const writesContext = (node) =>
  node.type === "AssignmentExpression" && node.left.property?.name === "tokenContext";

function decidingFunctions(nodes) {
  const functions = new Map(
    nodes.filter(([node]) => isFunction(node)).map(([node, [parent]]) => [nameOf(node, parent), node]),
  );
  const answers = (node) => [...walk(node)].some(([{ type, argument }]) => type === "ReturnStatement" && argument);
  const deciding = new Set(
    [...functions].filter(([name, node]) => DECIDES.test(name) && answers(node)).map(([, node]) => node),
  );
  for (const caller of deciding) {
    for (const [node] of walk(caller)) {
      if (node.callee?.name && functions.has(node.callee.name)) deciding.add(functions.get(node.callee.name));
    }
  }
  return deciding;
}

function isStoredDecision(node) {
  return ["VariableDeclarator", "AssignmentExpression"].includes(node.type) &&
    DECIDES.test((node.id ?? node.left).name);
}

function* flagEdits(node, parent) {
  if (isFlags(parent) && !isFlags(node)) yield { node, put: "0", how: "dropped" };
}

function* decisionEdits(node, [parent, grandparent]) {
  const madeFalse = { node, put: "false", how: "made false" };
  const onlyStatement = (statement) => (statement.body?.length === 1 ? statement.body[0] : statement);
  if (isFunction(node)) {
    yield { node: node.body, put: "{ return false; }", how: "always returns false", whole: true };
  }
  if (isLogical(parent, "||") && !isLogical(node, "||")) yield madeFalse;
  if (isLogical(parent, "&&") && !isLogical(node, "&&")) yield { node, put: "true", how: "made true" };
  if (isStoredDecision(parent) && node.value === true) yield madeFalse;
  // A function's only `return`, and the test of `if (…) return true`, would repeat another edit.
  if (node.type === "ReturnStatement" && node.argument && node.argument.value !== false) {
    const alone = isFunction(grandparent) && parent.body.length === 1;
    if (!alone) yield { node, put: "return false;", how: "returns false" };
  }
  if (parent.type === "IfStatement" && parent.test === node) {
    if (onlyStatement(parent.consequent).argument?.value !== true) yield madeFalse;
  }
  if (parent.type === "SwitchCase" && parent.test === node) yield { node, put: "NaN", how: "is no case" };
  yield* flagEdits(node, parent);
  // An entry of a table of levels, such as `["+", 8]`.
  if (node.type === "ArrayExpression" && node.elements[1]?.type === "NumericLiteral") {
    const [operator, level] = node.elements.map((element) => element.value);
    yield { node, put: JSON.stringify([operator, level - 1]), how: "one looser" };
    yield { node, put: JSON.stringify([operator, level + 1]), how: "one tighter" };
  }
  // One of several node types that share a function: `exports.A = exports.B = f`.
  if (node.object?.name === "exports" && parent.left === node) {
    const shared = [parent.right, grandparent].some((next) => next.type === "AssignmentExpression");
    if (shared) yield { node, put: "({}).unused", how: "dropped" };
  }
}

function* contextEdits(node, above) {
  // `exit` is what `const exit = this.enterDelimited()` gives: it puts the context back.
  if (writesContext(node) || node.callee?.name === "exit") yield { node, put: "void 0", how: "removed" };
  if (above.some(writesContext)) yield* flagEdits(node, above[0]);
}

/**
 * The mutants of one file. Each has a `name`, the file's new `text`, and in `entry` the offset of the
 * body of the function that holds it, if one does.
 */
function mutantsOf(file, source, parse) {
  const nodes = [...walk(parse(source).program)].slice(1);
  const deciding = decidingFunctions(nodes);
  const decides = (node) => file.endsWith("parentheses.js") || deciding.has(node) || isStoredDecision(node);
  return nodes.flatMap(([node, above]) => {
    const path = [node, ...above];
    const edits = [...(path.some(decides) ? decisionEdits(node, above) : []), ...contextEdits(node, above)];
    const holder = path.findLastIndex(isFunction);
    const owner = holder < 0 ? "top level" : nameOf(path[holder], path[holder + 1]);
    return edits.map(({ node: { start, end, loc }, put, how, whole }) => {
      const old = source.slice(start, end).replace(/\s+/g, " ");
      const quote = old.length > LONGEST_QUOTE ? `${old.slice(0, LONGEST_QUOTE)}…` : old;
      return {
        name: `${file}:${loc.start.line}:${loc.start.column + 1} ${owner}: ${whole ? "" : `\`${quote}\` `}${how}`,
        file,
        text: source.slice(0, start) + put + source.slice(end),
        entry: holder < 0 ? null : path[holder].body.start + 1,
      };
    });
  });
}

module.exports = { mutantsOf };
