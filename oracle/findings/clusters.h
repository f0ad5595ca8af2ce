// Groups the failures that no edit predicts.
//
// A failure of one or two operators is a cell in a grid: some child in some slot of some parent.
// One mistake in a parser spoils a row of that grid, a column, or a block of rows that are alike.
// So the fullest line is taken, with the lines that resemble it, and so on with the rest. A longer
// failure joins a block whose parent and child it holds, or else others with which it shares an
// edge.
#pragma once

#include "oracle/findings/finding.h"

namespace fixity {

struct Cluster {
  std::string name;             ///< The same from run to run.
  std::vector<Sort> operators;  ///< What its examples have in common.
  std::vector<Example> examples;
};

/// The examples come smallest first, and stay so.
std::vector<Cluster> find_clusters(const DialectPtr& dialect, std::vector<Example> examples);

}  // namespace fixity
