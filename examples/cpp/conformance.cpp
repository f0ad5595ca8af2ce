#include <fixity/gtest.h>

#include "parser.h"

TEST(Parser, GroupsLikeMath) { EXPECT_TRUE(fixity::Conforms("math", example::parse)); }
