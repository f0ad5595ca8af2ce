// The subject of --node. Arguments: the kind of reply, and the expression.
//
// Replies go to descriptor 3, each with an end mark after it. Standard output is the log.
const FILE = "--node";
const BACK_LINK = /^[_$]*(parent|prev|next_?sibling|previous_?sibling)/i;
// What is kept of a huge shared object, since it may be all that tells one operator from another.
const LABELS = ["name", "label", "symbol", "op", "operator", "keyword", "type", "kind", "text"];
const HUGE = 80;
const [KEEP, KEEP_LABELS, DROP] = [1, 2, 3];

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
  // A table that maps each name to itself only interns them.
  if (item instanceof Map) return [...item].filter(([key, value]) => key !== value).map(([key, value]) => [String(key), value]);
  const fields = Object.entries(item);
  if (fields.length > 0 || classOf(item) === "Object") return fields;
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

function decide(item, part, shared, path) {
  if (path.has(part)) return DROP;
  // Of two that link to each other, one holds the other, unless a third holds them both.
  const beside = Object.hasOwn(item, "parent") && item.parent && item.parent === part.parent;
  if (beside && partsOf(part).includes(item)) return DROP;
  return shared && isHuge(part, path) ? KEEP_LABELS : KEEP;
}

function study(item, twin, met, path) {
  if (!hasParts(item) || met.has(item)) return;
  met.add(item);
  path.add(item);
  if (isList(item)) {
    const twins = isList(twin) ? [...twin] : [];
    [...item].forEach((part, i) => study(part, twins[i], met, path));
  } else {
    const others = new Map(hasParts(twin) ? fieldsOf(twin) : []);
    for (const [name, part] of fieldsOf(item)) {
      if (!hasParts(part) || BACK_LINK.test(name)) continue;
      const key = keyOf(item, name);
      if (!treatments.has(key)) treatments.set(key, decide(item, part, part === others.get(name) || met.has(part), path));
      if (treatments.get(key) === KEEP) study(part, others.get(name), met, path);
    }
  }
  path.delete(item);
}

function plain(item, path, strict) {
  if (!hasParts(item)) return atomOf(item);
  if (path.has(item)) return null;
  path.add(item);
  let tree;
  if (isList(item)) {
    tree = Array.from(item, (part) => plain(part, path, strict));
  } else {
    const kind = classOf(item);
    tree = kind === "Object" ? {} : { __class__: kind };
    for (const [name, part] of fieldsOf(item)) {
      const treatment = treatments.get(`${kind} ${name}`);
      // A link that is left out must look the same where there is none.
      if (part === null || treatment === DROP || BACK_LINK.test(name)) continue;
      if (hasParts(part) && treatment === undefined && strict) throw NEW_FIELD;
      tree[name] =
        hasParts(part) && treatment === KEEP_LABELS
          ? LABELS.map((label) => part[label]).filter((label) => ["string", "number"].includes(typeof label))
          : plain(part, path, strict);
    }
  }
  path.delete(item);
  return tree;
}

async function treeOf(result, again) {
  try {
    return plain(result, new Set(), true);
  } catch (error) {
    if (error !== NEW_FIELD) throw error;
    study(result, await again(), new Set(), new Set());
    return plain(result, new Set(), false);
  }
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

function isOwnMistake(error) {
  if (/MODULE_NOT_FOUND|^ERR_(REQUIRE|PACKAGE|UNSUPPORTED)/.test(error?.code)) return true;
  const frame = String(error?.stack).split("\n").find((line) => /^\s+at /.test(line)) ?? "";
  return (error instanceof ReferenceError || error instanceof TypeError) && frame.includes(FILE) && !frame.includes("eval at");
}

async function main(kind, source) {
  let evaluate;
  try {
    const body = `return (${source.trim().replace(/;$/, "")}\n);\n//# sourceURL=${FILE}`;
    evaluate = new main.constructor("require", "text", body).bind(null, require);
  } catch (error) {
    giveUp(String(error));
  }
  const answer = async (text) => {
    const result = await evaluate(text);
    if (kind === "value") return Array.isArray(result) ? `[${result}]` : String(result);
    if (result === undefined || result === null) return `error: the expression gives ${result}`;
    const complaint = complaintOf(result);
    if (complaint) throw Error(complaint.message ?? complaint.messageText ?? complaint);
    if (kind === "source") return asSource(result);
    return typeof result === "string" ? result : JSON.stringify(await treeOf(result, () => evaluate(text)));
  };
  const { writeFileSync } = require("node:fs");
  let hasWorked = false;
  for await (const text of require("node:readline").createInterface({ input: process.stdin })) {
    let reply;
    try {
      reply = await answer(text);
      hasWorked = true;
    } catch (error) {
      const said = String(error?.message ?? error);
      if (!hasWorked && isOwnMistake(error)) giveUp(`${error.name}: ${said.split("\n")[0]}`);
      reply = "error: " + said.replace(/\s+/g, " ").slice(0, 300);
    }
    writeFileSync(3, reply + "\n\x1e\n");
  }
}

main(...process.argv.slice(1));
