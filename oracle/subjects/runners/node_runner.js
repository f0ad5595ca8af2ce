// The subject of --node. Arguments: the kind of reply, and the expression.
//
// Replies go to descriptor 3, each with an end mark after it. Standard output is the log.
const FILE = "--node";
// What is kept of a huge shared object, since it may be all that tells one operator from another.
const LABELS = ["name", "label", "symbol", "op", "operator", "keyword", "type", "kind", "text"];
const HUGE = 80;
const [KEEP, KEEP_LABELS, MAY_BE_SIBLING] = [1, 2, 3];

const hasParts = (item) => typeof item === "object" && item !== null;
const classOf = (item) => Object.getPrototypeOf(item)?.constructor?.name ?? "Object";
const isList = (item) => Array.isArray(item) || item instanceof Set || ArrayBuffer.isView(item);

function atomOf(item) {
  if (typeof item === "function") return item.name;
  return typeof item === "bigint" || typeof item === "symbol" ? String(item) : item;
}

// Only own keys are read, since the object may answer every property. One with none may keep its
// state in private fields.
function fieldsOf(item) {
  // Keys that are nodes, as those of a literal `{a: b}` may be, cannot name fields.
  if (item instanceof Map && [...item.keys()].some(hasParts)) return [["entries", [...item].flat()]];
  // A table that maps each name to itself only interns them.
  if (item instanceof Map) return [...item].filter(([key, value]) => key !== value).map(([key, value]) => [String(key), value]);
  const fields = Object.entries(item);
  // WebAssembly's objects keep just a pointer.
  const isHandle = fields.every(([name, part]) => name.startsWith("__") && !hasParts(part));
  if (!isHandle || classOf(item) === "Object") return fields;
  fields.length = 0;
  const methods = Object.getPrototypeOf(item);
  if (typeof methods.toJSON === "function") return [["value", item.toJSON()]];
  for (let base = methods; base !== null && base !== Object.prototype; base = Object.getPrototypeOf(base)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(base))) {
      if (get) fields.push([name, get.call(item)]);
    }
  }
  return fields.length > 0 ? fields : [["text", String(item)]];
}

const partsOf = (item) => (isList(item) ? [...item] : fieldsOf(item).map(([, part]) => part));

function isHuge(item, path) {
  const seen = new Set([item]);
  let size = 0;
  for (const top of seen) {
    const parts = partsOf(top);
    if ((size += parts.length) > HUGE) return true;
    for (const part of parts) if (hasParts(part) && !path.has(part)) seen.add(part);
  }
  return false;
}

// What to do with a field of a class is decided once, so that all replies agree, from two results
// for the first input that has it.
const treatments = new Map();
const keyOf = (item, name) => `${classOf(item)} ${name}`;
const NEW_FIELD = Symbol("a field that nothing is known about yet");

// Its parent holds both. What it has under the same name as its parent does is shared, and no sibling.
function isSibling(item, name, part, parent) {
  const holds = ([key, held]) => key !== name && (held === part || (hasParts(held) && held !== item && (isList(held) || held instanceof Map) && partsOf(held).includes(part)));
  return parent !== undefined && (isList(parent) ? [...parent].includes(part) : fieldsOf(parent).some(holds));
}

function study(item, twin, parent, met, path) {
  if (!hasParts(item) || met.has(item)) return;
  met.add(item);
  path.add(item);
  if (isList(item)) {
    const twins = isList(twin) ? [...twin] : [];
    [...item].forEach((part, i) => study(part, twins[i], parent ?? item, met, path));
  } else {
    const others = new Map(hasParts(twin) ? fieldsOf(twin) : []);
    for (const [name, part] of fieldsOf(item)) {
      if (!hasParts(part) || path.has(part)) continue;
      const key = keyOf(item, name);
      if (isSibling(item, name, part, parent)) {
        treatments.set(key, MAY_BE_SIBLING);
        continue;
      }
      const shared = part === others.get(name) || met.has(part);
      if (!treatments.has(key)) treatments.set(key, shared && isHuge(part, path) ? KEEP_LABELS : KEEP);
      if (treatments.get(key) !== KEEP_LABELS) study(part, others.get(name), item, met, path);
    }
  }
  path.delete(item);
}

// A link back leads to an object that the walk is inside, to a sibling, or to a node that has been
// shown and has such a link itself. It is left out, and so looks the same where there is none.
function plain(item, parent, walk) {
  if (!hasParts(item)) return atomOf(item);
  const leadsBack = (part) => walk.path.has(part) || walk.linked.has(part);
  walk.path.add(item);
  let tree;
  if (isList(item)) {
    tree = [];
    for (const part of item) if (!leadsBack(part)) tree.push(plain(part, parent ?? item, walk));
  } else {
    const kind = classOf(item);
    tree = kind === "Object" ? {} : { __class__: kind };
    for (const [name, part] of fieldsOf(item)) {
      if (!hasParts(part)) {
        if (part !== null) tree[name] = atomOf(part);
        continue;
      }
      const treatment = treatments.get(`${kind} ${name}`);
      if (leadsBack(part) || (treatment === MAY_BE_SIBLING && isSibling(item, name, part, parent))) {
        walk.linked.add(item);
      } else if (treatment === KEEP_LABELS) {
        tree[name] = LABELS.map((label) => part[label]).filter((label) => ["string", "number"].includes(typeof label));
      } else {
        if (treatment === undefined && walk.isStrict) throw NEW_FIELD;
        tree[name] = plain(part, item, walk);
      }
    }
  }
  walk.path.delete(item);
  return tree;
}

async function treeOf(result, again) {
  const walk = (isStrict) => plain(result, undefined, { path: new Set(), linked: new Set(), isStrict });
  try {
    return walk(true);
  } catch (error) {
    if (error !== NEW_FIELD) throw error;
    study(result, await again(), undefined, new Set(), new Set());
    return walk(false);
  }
}

// A Lezer tree holds only types and places, and often no node for an operator. So each node gets
// the text that its children leave, if the tree is of this very text.
function ofLezer(top, text) {
  const source = top.to === text.length ? text : "";
  const words = (from, to) => source.slice(from, to).match(/\S+/g) ?? [];
  const walk = (node) => {
    if (node.type.isError) throw Error(`the tree has an error node at ${node.from}`);
    const parts = [node.name];
    let done = node.from;
    for (let child = node.firstChild; child; child = child.nextSibling) {
      parts.push(...words(done, child.from), walk(child));
      done = child.to;
    }
    return [...parts, ...words(done, node.to)];
  };
  return JSON.stringify(walk(top));
}

// What a result gives, if it has its own way to show its tree.
function shown(result, text) {
  if (!hasParts(result)) return result;
  const has = (method) => Reflect.has(result, method) && typeof result[method] === "function";
  if (has("cursor") && has("resolveInner")) return ofLezer(result.topNode ?? result, text);
  return has("toJson") ? result.toJson() : result;
}

function giveUp(message) {
  require("node:fs").writeSync(2, `--node: ${message}\n`);
  process.exit(2);
}

function asSource(result) {
  if (Array.isArray(result) && result.length === 1) return asSource(result[0]);
  if (typeof result.code === "string") return result.code;
  if (Array.isArray(result) || !result.toString || result.toString === Object.prototype.toString) {
    giveUp(`--reply source needs text, and the expression gives an object with ${Object.keys(result).slice(0, 8).join(", ")}`);
  }
  return String(result);
}

// Some parsers and printers return their errors.
function complaintOf(result) {
  if (!hasParts(result)) return undefined;
  const own = (name) => (Reflect.has(result, name) ? result[name] : undefined);
  const lists = ["errors", "parseDiagnostics"].map(own).filter(Array.isArray);
  return own("error") instanceof Error ? result.error : lists.flat()[0];
}

const framesOf = (error) => String(error?.stack).split("\n").filter((line) => /^\s+at /.test(line));
const isOwn = (frame) => frame.includes(FILE) && !frame.includes("eval at");

// Whether the expression was running text, as a builder does with `eval(text)` or `new Function`.
const isFromTheInput = (error) => framesOf(error).some((frame) => (frame.includes(FILE) && !isOwn(frame)) || frame.includes("evalmachine"));

function isOwnMistake(error) {
  if (/MODULE_NOT_FOUND|^ERR_(REQUIRE|PACKAGE|UNSUPPORTED)/.test(error?.code)) return true;
  return (error instanceof ReferenceError || error instanceof TypeError) && isOwn(framesOf(error)[0] ?? "");
}

// Empty unless it is an internal error, thrown in code that the expression has called. A package's
// own subclass of these may well be a rejection.
function placeOf(error) {
  if (![TypeError, ReferenceError, RangeError].includes(error?.constructor)) return "";
  const frame = framesOf(error).find((line) => !/\((<anonymous>|native)\)$/.test(line));
  if (frame === undefined || isOwn(frame) || frame.includes("[eval]")) return "";
  // Where the stack runs out is chance.
  if (error instanceof RangeError) return error.name;
  return `${error.name} in ${frame.replace(/^\s+at | \(.*/g, "").replace(/.*\//, "")}`;
}

async function main(kind, source) {
  let evaluate;
  try {
    const body = `return (${source.trim().replace(/;$/, "")}\n);\n//# sourceURL=${FILE}`;
    evaluate = new main.constructor("require", "text", "names", body).bind(null, require);
  } catch (error) {
    giveUp(String(error));
  }
  const printsSource = kind === "source" || kind === "rewrite";
  // A subject that runs `import(a)` leaves a promise behind, which would end it on a later input.
  if (kind !== "tree") process.on("unhandledRejection", () => {});
  const answer = async (text, names) => {
    const result = await evaluate(text, names);
    if (kind === "value") return Array.isArray(result) ? `[${result}]` : String(result);
    if (result === undefined || result === null) return `error: the expression gives ${result}`;
    const complaint = complaintOf(result);
    if (complaint) throw Error(complaint.message ?? complaint.messageText ?? complaint);
    if (printsSource) return asSource(result);
    const tree = await shown(result, text);
    const again = async () => shown(await evaluate(text, names), text);
    return typeof tree === "string" ? tree : JSON.stringify(await treeOf(tree, again));
  };
  const { writeFileSync } = require("node:fs");
  let hasWorked = false;
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const [text, names] = line.replaceAll("\x1d", "\n").split("\x1c");
    let reply;
    try {
      reply = await answer(text, (names === undefined ? text.match(/\$?\bz[qr]\b/g) : names.match(/\S+/g)) ?? []);
      hasWorked = true;
    } catch (error) {
      const said = String(error?.message ?? error);
      if (!hasWorked && isOwnMistake(error)) giveUp(`${error.name}: ${said.split("\n")[0]}`);
      reply = "error: " + said.replace(/\s+/g, " ").slice(0, 300);
      if (printsSource && isFromTheInput(error)) reply += "\x1fthe input";
      else if (placeOf(error)) reply += "\x1f" + placeOf(error);
    }
    writeFileSync(3, reply + "\n\x1e\n");
  }
}

main(...process.argv.slice(1));
