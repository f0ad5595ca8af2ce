"""Neither awk shows a tree. The reply is a digest of the code that mawk compiles.

gawk's code depends on parentheses that change nothing, so its reply is a digest of the values and
side effects under several settings of the variables.

Usage: adapter.py gawk|mawk
"""

import hashlib
import random
import re
import resource
import string
import subprocess
import sys


def settings() -> str:
    """Those with zeros come last, since dividing by one ends the program."""
    chance = random.Random(1)
    kinds = [[2, 3, 5, 7, 1.5, 2.5]] * 3 + [[1, 2, 3]] * 2 + [[0, 1, 2, 3]] * 4 + [[0, 1]] * 3
    return "; ".join(
        "; ".join(f"{name} = {chance.choice(values)}" for name in string.ascii_lowercase)
        + "; run()"
        for values in kinds
    )


SHOW = ", ".join(string.ascii_lowercase)
START = '$0 = "4 6 8 9 3 2 5"; delete A; A[1] = 3; A[2] = 0; A[5] = 2'
MAIN = f'BEGIN {{ print "compiled"; {settings()} }}'
# An assignment to a far field would fill the memory.
resource.setrlimit(resource.RLIMIT_DATA, (1 << 26, 1 << 26))
for line in sys.stdin:
    text = line.strip()
    is_statement = text.startswith("{")
    if sys.argv[1] == "gawk":
        statement = text if is_statement else f"result = ({text})"
        command = [
            "gawk",
            f"function run() {{ {START}; {statement}; print result, {SHOW}, NF }} {MAIN}",
        ]
    else:
        statement = text if is_statement else f"result = 0 + ({text})"
        # `$1` has an instruction of its own, which `$(1)` does not get.
        statement = re.sub(r"\$\s*(\d+)(?![\d.e])", r"$(\1)", statement)
        command = ["mawk", "-W", "dump", f"BEGIN {{ {statement} }}"]
    output = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    compiled = output.stdout.startswith(b"compiled") or (output.returncode == 0 and output.stdout)
    # mawk shows the address of a compiled regular expression.
    shown = re.sub(rb"0x[0-9a-f]+", b"", output.stdout)
    print("x" + hashlib.sha1(shown).hexdigest() if compiled else "error")
