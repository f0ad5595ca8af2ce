#include <fixity/fuzz.h>

#include "parser.h"

FIXITY_FUZZ_TARGET("math", example::parse)
