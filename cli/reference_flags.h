#pragma once

#include "cli/flags.h"

namespace fixity::cli {

Flags reference_flags();

/// Gives the subject the reference that the flags name, if they do.
void read_reference(const Arguments& arguments, SubjectSpec& subject);

}  // namespace fixity::cli
