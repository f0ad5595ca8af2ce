// The nodes of a Simplified JavaScript tree. This is all that its three parsers share.
#pragma once

#include "parsers/dialect/dialect.h"

namespace fixity::simplified_js {

/// program_nodes.cpp gives the children and the source form of each.
enum NodeSort : Sort {
  kAssign,
  kAddAssign,
  kSubtractAssign,
  kConditional,
  kAnd,
  kOr,
  kEqual,
  kNotEqual,
  kLess,
  kLessOrEqual,
  kGreater,
  kGreaterOrEqual,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kNegate,
  kNot,
  kTypeof,
  kMember,
  kIndex,
  kCall,
  kArray,
  kObject,
  kFunction,
  kNamedFunction,
  kTrue,
  kFalse,
  kNull,
  kPi,
  kObjectConstant,
  kArrayConstant,
  kThis,
  kProperty,
  kInitializer,
  kProgram,
  kBlock,
  kVar,
  kIf,
  kIfElse,
  kWhile,
  kBreak,
  kReturn,
  kReturnValue,
  kExpressionStatement,
};

/// A dialect whose operators are these nodes, so that trees print and shrink like any other.
DialectPtr make_dialect(Table table);

}  // namespace fixity::simplified_js
