#pragma once

#include <stdexcept>

namespace fixity {

/// Stops a command: a bad dialect, a missing file, a subject that cannot be judged.
/// The message is complete and ready for the user. A rejected input is an `Error` instead.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace fixity
