// A parser for + - * ^ whose nodes have all that an object graph can: links back, maps, BigInt, a
// huge shared table, and an answer to every property. Its `^` wrongly groups to the left.
const TABLE = new Map(Array.from({ length: 5000 }, (_, i) => [`rule${i}`, { i }]));
const POWERS = { "+": 1, "-": 1, "*": 2, "^": 3 };

class Node {
  constructor(text, children) {
    Object.assign(this, { text, size: 1n, table: TABLE, children: new Map(children.entries()) });
    const self = new Proxy(this, { get: (node, name) => (name in node ? node[name] : new Node("?", [])) });
    for (const child of children) child.up = self;
    return self;
  }
}

exports.parse = (text) => {
  console.log("parsing", text);
  const tokens = text.match(/\w+|\S/g);
  const expression = (least) => {
    const token = tokens.shift();
    if (token !== "(" && !/^\w/.test(token ?? "")) throw SyntaxError("no operand");
    let left = token === "(" ? expression(0) : new Node(token, []);
    if (token === "(" && tokens.shift() !== ")") throw SyntaxError("no )");
    while (POWERS[tokens[0]] > least) {
      const op = tokens.shift();
      left = new Node(op, [left, expression(POWERS[op])]);
    }
    return left;
  };
  const tree = expression(0);
  if (tokens.length > 0) throw SyntaxError("more follows");
  return { tree };
};

// The same with children that are called as links back often are, and links back that are not.
exports.withLinks = (text) => {
  const rebuild = (node) => {
    const [first, second] = [...node.children.values()].map(rebuild);
    const made = { text: node.text, parenthesisExpression: first, previous: second };
    if (first) Object.assign(first, { owner: made, after: second });
    if (second) Object.assign(second, { owner: made, before: first });
    return made;
  };
  return rebuild(exports.parse(text).tree);
};
