// Ownership for the tree-sitter runtime's C objects.
#pragma once

#include <tree_sitter/api.h>

#include <memory>
#include <string_view>

#include "parsers/core/parser.h"

namespace fixity::tree_sitter {

using ConcreteTree = std::unique_ptr<TSTree, decltype(&ts_tree_delete)>;

/// Throws a `Failure` if this runtime cannot load the grammar's ABI version.
void check_abi(std::uint32_t abi);

/// The runtime aborts when it cannot allocate. From now on it calls `stop`, which must not return.
/// This holds for the whole process, so it is for programs and not for libraries.
void on_out_of_memory(void (*stop)());

class Runtime {
 public:
  explicit Runtime(const TSLanguage* language);

  [[nodiscard]] ConcreteTree parse_utf8(std::string_view input) const;
  /// Reads each byte as one character, so that a scanner can count in bytes.
  [[nodiscard]] ConcreteTree parse_bytes(std::string_view input) const;

  /// Passes the runtime's log of parse actions to `log`, which must outlive this object.
  void log_to(Trace& log) const;

 private:
  std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser_;
};

/// Walks concrete trees without recursion, and keeps its stack between them.
class Walker {
 public:
  Walker() = default;
  Walker(const Walker&) = delete;
  Walker(Walker&&) = delete;
  Walker& operator=(const Walker&) = delete;
  Walker& operator=(Walker&&) = delete;
  ~Walker() { ts_tree_cursor_delete(&cursor_); }

  /// Calls `enter()` and `leave()` round the children of each node that has some, and `leaf()` for
  /// every other node. Returns false as soon as one of them does.
  template <typename Enter, typename Leaf, typename Leave>
  bool walk(TSNode root, Enter enter, Leaf leaf, Leave leave) {
    ts_tree_cursor_reset(&cursor_, root);
    while (true) {
      if (ts_tree_cursor_goto_first_child(&cursor_)) {
        if (!enter()) return false;
        continue;
      }
      if (!leaf()) return false;
      while (!ts_tree_cursor_goto_next_sibling(&cursor_)) {
        if (!ts_tree_cursor_goto_parent(&cursor_)) return true;
        if (!leave()) return false;
      }
    }
  }

  /// The node of `leaf()` or `leave()`. During `enter()` it is already the first child.
  [[nodiscard]] TSNode node() const { return ts_tree_cursor_current_node(&cursor_); }

 private:
  TSTreeCursor cursor_{};
};

}  // namespace fixity::tree_sitter
