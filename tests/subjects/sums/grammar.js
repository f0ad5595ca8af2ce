// A test subject. Its `^` wrongly groups to the left, and its scanner crashes on `/`.
module.exports = grammar({
  name: "sums",
  externals: ($) => [$.slash],
  rules: {
    source: ($) => $._expression,
    _expression: ($) => choice(/[a-z]+/, seq("(", $._expression, ")"), $.operation),
    operation: ($) =>
      choice(
        prec.left(1, seq($._expression, choice("+", "-"), $._expression)),
        prec.left(2, seq($._expression, choice("*", $.slash), $._expression)),
        prec(3, seq("-", $._expression)),
        prec.left(4, seq($._expression, "^", $._expression)),
      ),
  },
});
