"""Python's own parser, kept busy until it has spent half a millisecond on each line."""

import ast
import sys
import time
import warnings

warnings.simplefilter("ignore")
for line in sys.stdin:
    done = time.thread_time() + 0.0005
    try:
        reply = ast.dump(ast.parse(line, mode="eval"))
    except SyntaxError:
        reply = "error"
    while time.thread_time() < done:
        pass
    print(reply, flush=True)
