// The default evaluator of JavaScript. oracle/replies/meaning/evaluator.cpp has the protocol.
//
// A result is the value, with each function in it called and each promise awaited, and then what was
// done to the operands: calls, assignments and deletions. Reading a member or a number is not
// logged, since minifiers may drop or reorder that.
const vm = require("node:vm");

// Runs in a context of its own, which has none of Node's globals and cannot compile a string.
function makeRunner() {
  const MOST_STEPS = 12;
  const sourceOf = Function.prototype.toString;
  // No minifier keeps the text of a function.
  Function.prototype.toString = () => "function";
  const standIns = new WeakMap();
  let log;
  let scope;

  function numberFor(name) {
    let hash = 7;
    for (const character of name) hash = (hash * 31 + character.charCodeAt(0)) % 100003;
    return 2 + (hash % 89);
  }

  const isObject = (value) => Object(value) === value;
  function label(value) {
    if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(9)));
    if (typeof value === "string") return JSON.stringify(value);
    if (!isObject(value)) return String(value);
    return standIns.get(value) ?? (Array.isArray(value) ? `[${value.map(label).join(", ")}]` : typeof value);
  }

  // Awaiting one gives another, and awaiting that gives itself, so `return await a` is `return a`.
  function standIn(name, number = numberFor(name), isSettled = false) {
    const member = (key) => (/^[a-z_$][\w$]*$/i.test(String(key)) ? `${name}.${String(key)}` : `${name}[${String(key)}]`);
    const call = (callee, receiver, values) => {
      const self = isObject(receiver) && receiver !== scope && receiver !== globalThis && !callee.startsWith(label(receiver));
      // `(0, a.b)()` has no `this`.
      const lost = !isObject(receiver) && /[.\]]\w*$/.test(callee) && !callee.startsWith("new ");
      const head = self ? `${callee}.call(${label(receiver)}, ` : lost ? `(0, ${callee})(` : `${callee}(`;
      log.push([head, values, ")"]);
      return standIn(`${head}${values.map(label).join(", ")})`);
    };
    const proxy = new Proxy(function () {}.bind(), {
      get(_, key) {
        if (key === Symbol.toPrimitive) return () => number;
        if (key === Symbol.hasInstance) return (other) => numberFor(name + label(other)) % 2 === 0;
        if (key === Symbol.iterator) return () => [standIn(`${name}[0]`), standIn(`${name}[1]`)].values();
        if (key === "then") return isSettled ? undefined : (resolve) => resolve(standIn(`(await ${name})`, undefined, true));
        // Transpilers write `a.b?.()` with these.
        if (key === "call") return (receiver, ...values) => call(name, receiver, values);
        if (key === "apply") return (receiver, values) => call(name, receiver, [...(values ?? [])]);
        return typeof key === "symbol" ? undefined : standIn(member(key));
      },
      set: (_, key, value) => log.push([`${member(key)} = `, [value], ""]),
      deleteProperty: (_, key) => log.push([`delete ${member(key)}`, [], ""]),
      has: (_, key) => numberFor(member(key)) % 2 === 0,
      ownKeys: () => [`of ${name}`],
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      apply: (_, receiver, values) => call(name, receiver === scope ? undefined : receiver, values),
      construct: (_, values) => call(`new ${name}`, undefined, values),
    });
    standIns.set(proxy, name);
    return proxy;
  }

  async function drive(generator, path) {
    const steps = [];
    for (let step = { done: false }; !step.done && steps.length < MOST_STEPS; ) {
      step = await generator.next(standIn(`sent${steps.length}`));
      steps.push((step.done ? "" : "yield ") + (await describe(step.value, path)));
    }
    return steps.join(", then ");
  }

  async function describeFunction(value, path) {
    if (/^class\b/.test(sourceOf.call(value))) {
      const methods = Object.getOwnPropertyNames(value.prototype).filter((key) => key !== "constructor");
      const results = await describe(methods.map((key) => value.prototype[key]), path);
      return `class extends ${label(Object.getPrototypeOf(value))} ${results}`;
    }
    if (sourceOf.call(value).includes("[native code]") && !value.name.startsWith("bound ")) return value.name;
    // If it throws, so does the whole: `() => new (() => a)` claims nothing about a translation.
    const values = [1, 2, 3].map((i) => standIn(`argument${i}`));
    return `() => ${await describe(value.apply(standIn("this"), values), path)}`;
  }

  async function describeAll(values, path) {
    const texts = [];
    for (const value of values) texts.push(await describe(value, path));
    return texts.join(", ");
  }

  async function describe(value, above) {
    if (!isObject(value) || standIns.has(value)) return label(value);
    if (above.includes(value) || above.length > MOST_STEPS) return "…";
    const path = [...above, value];
    if (typeof value === "function") return describeFunction(value, path);
    if (value instanceof Promise) return `a promise of ${await describe((await value.then((settled) => [settled]))[0], path)}`;
    if (/Generator$/.test(value[Symbol.toStringTag])) return drive(value, path);
    if (value instanceof RegExp) return String(value);
    if (Array.isArray(value)) return `[${await describeAll(value, path)}]`;
    if (value instanceof Set || value instanceof Map) return `{${await describeAll(value, path)}}`;
    const fields = [];
    for (const [key, field] of Object.entries(value)) fields.push(`${key}: ${await describe(field, path)}`);
    return `{${fields.join(", ")}}`;
  }

  async function resultOf(form, program) {
    if (form === "script") return describe(program(), []);
    if (form === "expression") {
      const steps = await drive(program().call(standIn("this")), []);
      return steps.replace(/(^|, then )\[(.*)\]$/s, "$1$2");
    }
    const [declared] = program();
    // An error in the function that holds the input is the input's own.
    const isCalled = typeof declared === "function" && !standIns.has(declared) && !/^class\b/.test(sourceOf.call(declared));
    return describe(isCalled ? declared.call(standIn("this")) : declared, [declared]);
  }

  return async (form, compiled, names, choice) => {
    log = [];
    scope = Object.create(null);
    names.forEach((name, i) => {
      const [kind, number] = choice[i];
      if (name === "" || name in globalThis) return;
      scope[name] = { number, null: null, string: String(number) }[kind];
      if (kind === "object") scope[name] = standIn(name, number);
    });
    for (const name of ["let", "async"]) scope[name] = standIn(name);
    globalThis.$import = standIn("import");
    globalThis.$scope = scope;
    const before = { ...scope };
    try {
      const deeds = [await resultOf(form, compiled)];
      for (const [head, values, tail] of log.slice(0, 4 * MOST_STEPS)) deeds.push(head + (await describeAll(values, [])) + tail);
      for (const name of Object.keys(before)) {
        if (!Object.is(scope[name], before[name])) deeds.push(name in scope ? `${name} = ${await describe(scope[name], [])}` : `delete ${name}`);
      }
      return ["value", deeds.length > 1 ? `${deeds[0]} after ${deeds.slice(1).join("; ")}` : deeds[0]];
    } catch (error) {
      return error instanceof ReferenceError || error instanceof RangeError || error instanceof EvalError ? ["unknown"] : ["throws", `a ${error?.name}`];
    }
  };
}

const context = vm.createContext(Object.create(null), { codeGeneration: { strings: false, wasm: false } });
const runOnce = vm.runInContext(`(${makeRunner})()`, context);

// These would need a module, a class or an end.
const runnable = (text) =>
  text
    .replace(/\bimport\s*\(/g, "$$import(")
    .replace(/(?<!\.\s*)#\w+\s+in\b/g, '"$$private" in')
    .replace(/#\w+/g, "$$private")
    .replace(/;\s*;\s*\)/g, ";0;)")
    .replace(/^export\s+(?=const|let|var|function|async|class)/gm, "")
    .replace(/[\s;]+$/, "");

function scriptOf(source) {
  try {
    return new vm.Script(source);
  } catch {
    return undefined;
  }
}

const DECLARATION = /^\s*(?:async\s+function|function|class|var|let|const)(?:\s*\*\s*|\s+)([\w$]+)/;

function asExpression(text) {
  // The second form keeps a text such as `a), (b` from passing for an expression.
  const script = scriptOf(`async function* f() { [${text}\n] }`) && scriptOf(`() => { with ($scope) return async function* () { return [(${text}\n)]; }; }`);
  return script && ["expression", script.runInContext(context)];
}

// The model's declared name is what shows the value; without one, its last statement does.
function compile(text, declared, isExpression) {
  const asItIs = declared === undefined && asExpression(text);
  if (isExpression && asItIs) return asItIs;
  if (!scriptOf(text)) return undefined;
  if (isExpression) {
    const script = scriptOf(`with ($scope) { ${text}\n}`);
    return script && ["script", () => script.runInContext(context)];
  }
  const script = scriptOf(`() => { with ($scope) { ${text}\n; return [${declared ?? ""}]; } }`);
  return script && ["declaration", script.runInContext(context)];
}

async function answer({ texts, names, choices }) {
  const model = runnable(texts[0]);
  const declared = DECLARATION.exec(model)?.[1];
  const isExpression = declared === undefined && asExpression(model) !== undefined;
  const free = names.map((name) => (name === declared ? "" : name));
  const all = [];
  for (const text of texts) {
    const compiled = compile(runnable(text), declared, isExpression);
    const results = [];
    for (const choice of compiled ? choices : []) {
      results.push(choice[0]?.[0] === "symbol" ? ["unknown"] : await runOnce(...compiled, free, choice));
    }
    all.push(compiled ? results : null);
  }
  return all;
}

async function main() {
  process.on("unhandledRejection", () => {});
  for await (const line of require("node:readline").createInterface({ input: process.stdin })) {
    const reply = line.startsWith("{") ? JSON.stringify(await answer(JSON.parse(line))) : line;
    require("node:fs").writeFileSync(3, reply + "\n\x1e\n");
  }
}

main();
