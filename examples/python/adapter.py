"""CPython's trees, as `ast.dump` prints them."""

import ast
import sys

for line in sys.stdin:
    try:
        print(ast.dump(ast.parse(line)))
    except SyntaxError as error:
        print("error", error.msg)
