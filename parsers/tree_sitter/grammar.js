// One grammar for every dialect. It has a rule for each level and form of operator, and the
// external scanner maps a dialect's spellings to their tokens. The LR table that tree-sitter builds
// from these precedences makes every grouping decision.
//
// After a change, run scripts/generate-grammars. scanner.h lists the external tokens in this order.

const LEVELS = 40; // kMaxLevels in parsers/caps.h
const ROLES = ["infix_left", "infix_right", "reach_left", "reach_right", "postfix", "open"];
const levels = Array.from({ length: LEVELS }, (_, index) => index + 1);
const onEachLevel = (rules) => choice(...levels.flatMap(rules));

module.exports = grammar({
  name: "fixity_expression",

  extras: () => [],

  externals: ($) => [
    $.operand,
    $.open,
    $.separator,
    $.close,
    $.nothing,
    $.rest,
    ...levels.flatMap((n) => ROLES.map((role) => $[`${role}_${n}`])),
  ],

  rules: {
    // `rest` takes the text after the first error, so that error recovery never starts.
    source: ($) => seq($._expression, optional($.rest)),

    _expression: ($) => choice($.operand, $.application),

    application: ($) =>
      choice(
        $._reach,
        // Anything with slots between its tokens: `( a )`, `a [ b ]`, `a ? b : c`.
        seq($._head, $._content, repeat(seq($.separator, $._content)), choice($.close, $._reach)),
        onEachLevel((n) => [
          prec.left(n, seq($._expression, $[`infix_left_${n}`], $._expression)),
          prec.right(n, seq($._expression, $[`infix_right_${n}`], $._expression)),
          prec(n, seq($._expression, $[`postfix_${n}`])),
        ]),
      ),

    // A token and the operand to its right: a prefix operator, or the `: c` of a conditional.
    _reach: ($) =>
      onEachLevel((n) => [
        prec.left(n, seq($[`reach_left_${n}`], $._expression)),
        prec.right(n, seq($[`reach_right_${n}`], $._expression)),
      ]),

    _head: ($) =>
      choice(
        $.open,
        onEachLevel((n) => [prec(n, seq($._expression, $[`open_${n}`]))]),
      ),

    _content: ($) => choice($._expression, $.nothing),
  },
});
