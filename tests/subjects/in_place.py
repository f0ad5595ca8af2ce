"""A formatter of Python that rewrites the files that it is given. The first argument has its habits."""

import ast
import os
import signal
import sys
from pathlib import Path

HABITS, *FILES = sys.argv[1:]
with open("batches", "a") as batches:
    print(len(FILES), sum(map(len, FILES)), FILES[0], file=batches)
status = 0
for file in map(Path, FILES):
    text = file.read_text()
    if "crashes" in HABITS and "* -" in text:
        os.kill(os.getpid(), signal.SIGSEGV)
    try:
        if "refuses" in HABITS and "* -" in text:
            raise SyntaxError("no sign here")
        printed = ast.unparse(ast.parse(text))
    except SyntaxError as error:
        print("error:", "" if "quietly" in HABITS else file, error, file=sys.stderr)
        status = 1
        if "stops" in HABITS:
            break
        continue
    if "careless" in HABITS:
        printed = printed.replace("- (b - c)", "- b - c")
    if "lints" in HABITS:
        printed, status = "b * a" if printed == "a * b" else printed, 1
    if "prints" in HABITS:
        print(printed)
    else:
        file.write_text(printed + "\n")
sys.exit(status)
