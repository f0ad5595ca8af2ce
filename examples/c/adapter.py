"""clang's trees for C.

No declarations could make every input type-check, so each operand is an erroneous expression, for
which clang builds the tree and checks no types. That also turns off its test for an lvalue, which
is made here instead, on clang's tree. All the lines at hand go into one run of the compiler.
"""

import os
import re
import subprocess
import sys

CLANG = [os.environ.get("CLANG", "clang"), "-xc", "-std=c17", "-", "-fsyntax-only", "-w"]
DUMP = ["-Xclang", "-ast-dump", "-ferror-limit=0", "-fno-caret-diagnostics"]
OPERAND = re.compile(r"((?:\.|->)\s*\w+|\bint\b|\bsizeof\b)|\b([a-z]\w*)")
NODE = re.compile(r"^([ |`-]*)(\w+) 0x\S+ <[^\n]*?>(?: '[^']*')?(?: contains-errors)?(.*)$", re.M)
LVALUE = re.compile(r"RecoveryExpr|ArraySubscript|\w*MemberExpr|UnaryOperator.*'\*'")
WRITES = re.compile(r"CompoundAssign|BinaryOperator.* '(\W*[^=!<>]|<<|>>|)='|Unary.*'(\+\+|--)'")


def reply(dump: str) -> str:
    nodes = [(len(m[1]), m[2] + m[3]) for m in NODE.finditer(dump)][2:]
    nodes = [(depth, text) for depth, text in nodes if not text.startswith("ImplicitCast")]
    plain = [text for _, text in nodes if not text.startswith("ParenExpr")]
    if any(WRITES.match(a) and not LVALUE.match(b) for a, b in zip(plain, plain[1:], strict=False)):
        return "error: not an lvalue"
    tree, depths = "", [0]
    for depth, text in nodes:
        while depths[-1] >= depth:
            tree += ")"
            depths.pop()
        tree += " (" + re.sub(r"[\s()]|lvalue|'", "", text)
        depths.append(depth)
    return tree + ")" * (len(depths) - 1)


def answer(lines: list[str]) -> None:
    bodies = [OPERAND.sub(lambda m: m[1] or f'(0)("{m[2]}")', line) for line in lines]
    source = "".join(f"void f{i}(void) {{ {body}; }}\n" for i, body in enumerate(bodies, 1))
    run = subprocess.run(CLANG + DUMP, input=source, capture_output=True, text=True, check=False)
    errors = dict(re.findall(r"^<stdin>:(\d+):\d+: error: (?!called object)(.*)", run.stderr, re.M))
    parts = re.split(r"^.-(?=FunctionDecl .* f(\d+) )", run.stdout, flags=re.M)
    dumps = dict(zip(parts[1::2], parts[2::2], strict=True))
    for i in map(str, range(1, len(lines) + 1)):
        print("error: " + errors[i] if i in errors else reply(dumps[i]))
    sys.stdout.flush()


pending = ""
while chunk := os.read(0, 1 << 16).decode():
    *whole, pending = (pending + chunk).split("\n")
    answer(whole)
