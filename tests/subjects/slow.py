"""Python's parser, with `and` and `or` on one level. It logs each line that it reads.

Usage: slow.py LOG SECONDS [HABIT]. SECONDS is its pause for each line.
"""

import ast
import os
import sys
import time
import warnings

warnings.simplefilter("ignore")
LOG, PAUSE, HABIT = (*sys.argv[1:], "")[:3]
if HABIT == "breaks" and os.path.exists(LOG):
    sys.exit("the database is gone")
with open(LOG, "a", buffering=1) as log:
    for number, line in enumerate(sys.stdin):
        log.write(f"{os.getpid()} {line}")
        time.sleep(float(PAUSE))
        if HABIT == "breaks" and number == 3000:
            sys.exit("the database is gone")
        if HABIT != "sound":
            line = line.replace("a or b and c", "(a or b) and c")
        try:
            reply = ast.dump(ast.parse(line, mode="eval"))
            if HABIT == "flat" and "(a or b)" not in line:
                reply = f"Run({', '.join(map(repr, line.split()))})"
        except SyntaxError:
            reply = "error"
        print(reply + (" " * 2_000_000 if HABIT == "huge" else ""), flush=True)
