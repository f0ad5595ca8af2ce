// Simplified JavaScript. Words come from the external scanner, because whether `if` is a keyword
// depends on the scope. After a change, run scripts/generate-grammars.

const PREC = { assign: 1, logical: 2, compare: 3, add: 4, multiply: 5, unary: 6, refine: 7 };

// The input is read as bytes. A negated class never matches NUL, so where NUL is allowed the
// ranges are spelled out.
const ESCAPE = new RegExp("\\\\[\\x00-tv-\\xff]");

const commaSeparated1 = (rule) => seq(rule, repeat(seq(",", rule)));
const commaSeparated = (rule) => optional(commaSeparated1(rule));
const quoted = (quote) =>
  seq(
    quote,
    repeat(choice(new RegExp(`[^${quote}\\\\\\x00-\\x1f]`), ESCAPE, /\\u[0-9a-fA-F]{4}/)),
    quote,
  );

module.exports = grammar({
  name: "fixity_simplified_js",

  extras: ($) => [new RegExp("[\\x00-\\x20]"), $._comment],

  // scanner.cpp lists these in the same order.
  externals: ($) => [
    $.identifier,
    $.new_name,
    $.property_name,
    $._block_start,
    $._scope_end,
    $._var,
    $._if,
    $.else,
    $._while,
    $._break,
    $._return,
    $._function,
    $.typeof,
    $.constant,
  ],

  rules: {
    program: ($) => repeat($._statement),

    _statement: ($) =>
      choice(
        $.block,
        $.var_statement,
        $.if_statement,
        $.while_statement,
        $.break_statement,
        $.return_statement,
        $.expression_statement,
      ),

    block: ($) => seq($._block_start, repeat($._statement), $._scope_end),
    var_statement: ($) => seq($._var, commaSeparated1(choice($.new_name, $.initializer)), ";"),
    initializer: ($) => seq($.new_name, "=", $._expression),
    if_statement: ($) =>
      seq($._if, $._condition, $.block, optional(seq($.else, choice($.block, $.if_statement)))),
    while_statement: ($) => seq($._while, $._condition, $.block),
    _condition: ($) => seq("(", $._expression, ")"),
    break_statement: ($) => seq($._break, ";"),
    return_statement: ($) => seq($._return, optional($._expression), ";"),
    expression_statement: ($) => seq($._expression, ";"),

    _expression: ($) =>
      choice(
        $.identifier,
        $.constant,
        $.number,
        $.string,
        $.parenthesized,
        $.array,
        $.object,
        $.function,
        $.member,
        $.subscript,
        $.call,
        $.unary,
        $.binary,
        $.ternary,
      ),

    parenthesized: ($) => seq("(", $._expression, ")"),
    array: ($) => seq("[", commaSeparated($._expression), "]"),
    object: ($) => seq("{", commaSeparated($.pair), "}"),
    pair: ($) => seq(choice($.property_name, alias($.number, $.key), alias($.string, $.key)), ":", $._expression),
    function: ($) =>
      seq($._function, optional($.function_name), "(", commaSeparated($.new_name), ")", $.body),
    function_name: ($) => $.new_name,
    body: ($) => seq("{", repeat($._statement), $._scope_end),

    member: ($) => prec(PREC.refine, seq($._expression, ".", $.property_name)),
    subscript: ($) => prec(PREC.refine, seq($._expression, "[", $._expression, "]")),
    call: ($) => prec(PREC.refine, seq($._expression, "(", commaSeparated($._expression), ")")),
    unary: ($) => prec(PREC.unary, seq(alias(choice("-", "!", $.typeof), $.sign), $._expression)),

    binary: ($) =>
      choice(
        ...[
          [prec.right, PREC.assign, ["=", "+=", "-="]],
          [prec.right, PREC.logical, ["&&", "||"]],
          [prec.left, PREC.compare, ["===", "!==", "<", "<=", ">", ">="]],
          [prec.left, PREC.add, ["+", "-"]],
          [prec.left, PREC.multiply, ["*", "/"]],
        ].map(([associate, level, operators]) =>
          associate(level, seq($._expression, alias(choice(...operators), $.operator), $._expression)),
        ),
      ),

    ternary: ($) => prec.right(PREC.assign, seq($._expression, "?", $._expression, ":", $._expression)),

    number: () => /[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?/,
    string: () => token(choice(quoted('"'), quoted("'"))),
    _comment: () => new RegExp("//[\\x00-\\x09\\x0b\\x0c\\x0e-\\xff]*"),
  },
});
