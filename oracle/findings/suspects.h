// A fault in the rule for one operator shows in several ways. If `await` is taken for a name, then
// `await (a)` is misread as a call, and `await [ ]` is rejected. Clusters are made for each class
// of failure and each place in the grid, so these are put together afterwards.
#pragma once

#include "oracle/findings/clusters.h"

namespace fixity {

/// Merges a cluster into a larger one if nearly all its examples have an operator that the larger
/// points to. The most harmful example leads. Crashes, hangs and leniency stay apart.
void merge_by_operator(const Dialect& dialect, std::vector<Cluster>& clusters);

}  // namespace fixity
