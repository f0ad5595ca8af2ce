#pragma once

#include "oracle/findings/finding.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

struct CorpusEntry {
  std::string text;
  bool lacks_tree = false;  ///< The grammar gets the twin wrong too, so its maintainer must add it.
};

/// A finding's first example as a test for a tree-sitter grammar's `test/corpus`. The expected tree
/// is the one that the grammar gives for the twin, without the nodes of the added parentheses.
CorpusEntry to_corpus_entry(const Finding& finding, SubjectSpec grammar);

}  // namespace fixity
