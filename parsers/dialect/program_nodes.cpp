#include "parsers/dialect/program_nodes.h"

#include <array>

#include "parsers/dialect/compile.h"
#include "parsers/text/characters.h"

namespace fixity::simplified_js {
namespace {

struct Shape {
  std::string_view head;
  std::string_view pattern;  ///< `_*` is a run of statements.
  Form form = Form::Closed;
  int level = 0;
};

// In the order of `NodeSort`. Only the printer reads these levels; each parser has its own.
constexpr int kLastRightAssociativeLevel = 1;
constexpr auto kShapes = std::to_array<Shape>({
    {"=", "_ = _", Form::Infix, 0},
    {"+=", "_ += _", Form::Infix, 0},
    {"-=", "_ -= _", Form::Infix, 0},
    {"?", "_ ? _ : _", Form::Infix, 0},
    {"&&", "_ && _", Form::Infix, 1},
    {"||", "_ || _", Form::Infix, 1},
    {"===", "_ === _", Form::Infix, 2},
    {"!==", "_ !== _", Form::Infix, 2},
    {"<", "_ < _", Form::Infix, 2},
    {"<=", "_ <= _", Form::Infix, 2},
    {">", "_ > _", Form::Infix, 2},
    {">=", "_ >= _", Form::Infix, 2},
    {"+", "_ + _", Form::Infix, 3},
    {"-", "_ - _", Form::Infix, 3},
    {"*", "_ * _", Form::Infix, 4},
    {"/", "_ / _", Form::Infix, 4},
    {"-", "- _", Form::Prefix, 5},
    {"!", "! _", Form::Prefix, 5},
    {"typeof", "typeof _", Form::Prefix, 5},
    {".", "_ . name", Form::Postfix, 6},
    {"[", "_ [ _ ]", Form::Postfix, 6},
    {"(", "_ ( _... )", Form::Postfix, 6},
    {"array", "[ _... ]"},
    {"object", "{ _... }"},
    {"function", "function ( _... ) _"},
    {"named-function", "function name ( _... ) _"},
    {"true", "true"},
    {"false", "false"},
    {"null", "null"},
    {"pi", "pi"},
    {"Object", "Object"},
    {"Array", "Array"},
    {"this", "this"},
    {":", "name : _"},
    {"=", "name = _"},
    {"program", "_*"},
    {"block", "{ _* }"},
    {"var", "var _... ;"},
    {"if", "if ( _ ) _"},
    {"if", "if ( _ ) _ else _"},
    {"while", "while ( _ ) _"},
    {"break", "break ;"},
    {"return", "return ;"},
    {"return", "return _ ;"},
    {";", "_ ;"},
});
static_assert(kShapes.size() == kExpressionStatement + 1);

void add_part(Dialect& dialect, Operator& op, std::string_view piece) {
  Part part;
  if (piece == "name") {
    part = {.kind = Part::Kind::Word, .spelling = kAnyWord};
  } else if (piece == "_") {
    part.kind = Part::Kind::Operand;
  } else if (piece[0] == '_') {
    part.kind = piece == "_*" ? Part::Kind::Sequence : Part::Kind::List;
    op.list = static_cast<int>(op.slots.size());
  } else {
    part.spelling = intern(dialect, piece, 0);
    part.attached = piece == ";";
  }
  op.parts.push_back(part);
  if (part.kind != Part::Kind::Token) op.slots.push_back(dialect.top);
}

}  // namespace

DialectPtr make_dialect(Table table) {
  if (!table.levels.empty() || !table.limits.empty()) {
    refuse(table, 0,
           "`syntax = \"simplified-js\"` has a fixed table, so it takes no levels or limits");
  }
  auto dialect = std::make_shared<Dialect>();
  dialect->table = std::move(table);
  dialect->table.lexicon = {.quotes = "\"'", .comments = {{.open = "//"}}};
  dialect->open = intern(*dialect, "(", 0);
  dialect->close = intern(*dialect, ")", 0);
  dialect->comma = intern(*dialect, ",", 0);
  dialect->top.bare.set();
  dialect->top.parenthesized.set();
  dialect->top.exposed.set();
  dialect->group = dialect->top;
  for (const Shape& shape : kShapes) {
    Operator op{.pattern = std::string(shape.pattern),
                .head = std::string(shape.head),
                .form = shape.form,
                .assoc = shape.level <= kLastRightAssociativeLevel ? Assoc::Right : Assoc::Left,
                .level = shape.level,
                .left_level = shape.level,
                .statement = dialect->operators.size() >= kProperty};
    for (const std::string_view piece : split_at_spaces(shape.pattern)) {
      add_part(*dialect, op, piece);
    }
    if (op.open_left()) op.slots.front().kind = Slot::Kind::Left;
    if (op.open_right()) op.slots.back().kind = Slot::Kind::Right;
    dialect->operators.push_back(std::move(op));
  }
  return dialect;
}

}  // namespace fixity::simplified_js
