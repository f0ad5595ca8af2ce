"""Neither awk shows a tree, so the reply is a digest of the code that it compiles.

Usage: adapter.py gawk|mawk
"""

import hashlib
import pathlib
import re
import subprocess
import sys
import tempfile

with tempfile.TemporaryDirectory(dir=".") as folder:
    program = pathlib.Path(folder) / "program.awk"
    dump = ["-D"] if sys.argv[1] == "gawk" else ["-W", "dump"]
    for line in sys.stdin:
        program.write_text(f"BEGIN {{ result = 0 + ({line.strip()}) }}")
        command = [sys.argv[1], *dump, "-f", str(program)]
        run = subprocess.run(command, input="dump\nquit\n", capture_output=True, text=True, check=False)
        if run.returncode != 0 or "Op_" not in run.stdout and "exit0" not in run.stdout:
            print("error")
            continue
        # gawk's instructions have addresses, and it keeps a mark where parentheses were.
        code = [step for step in run.stdout.splitlines() if "Op_parens" not in step]
        places = {found[0]: i for i, step in enumerate(code) if (found := re.findall(r"0x\w+", step))}
        text = re.sub(r"0x\w+", lambda m: str(places.get(m[0])), "\n".join(code))  # noqa: B023
        print("x" + hashlib.sha1(text.encode()).hexdigest())
