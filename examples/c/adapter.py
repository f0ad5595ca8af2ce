"""clang's trees for C.

No declarations could make every input type-check, so each operand is an erroneous expression, for
which clang builds the tree and skips most checks of types; the rest are ignored. That also turns
off its test for an lvalue, which is made here instead, on clang's tree. All the lines at hand go
into one run of the compiler. A line is an expression, or a whole function, so that fixity tries
each context.
"""

import itertools
import os
import re
import subprocess
import sys

CLANG = [os.environ.get("CLANG", "clang"), "-xc", "-std=c17", "-", "-fsyntax-only", "-w"]
CLANG += ["-Xclang", "-ast-dump", "-ferror-limit=0", "-fno-caret-diagnostics"]
CLANG += ["-fdiagnostics-show-category=name"]
REFUSAL = re.compile(
    r"^<stdin>:(\d+):\d+: error: (.*(?:Parse Issue|assignable|lvalue casts).*)", re.M
)
KEYWORD = r"\b(?:int(?: item)?|sizeof|struct|switch|case|break)\b"
OPERAND = re.compile(rf'((?:\.|->)\s*[a-z]\w*|{KEYWORD})|\b([a-z]\w*)|"\w*"|\d[\w.]*')
FUNCTION = re.compile(r"void run\(void\) \{ (.*) \}")
NODE = re.compile(r"^([ |`-]*)(\w+) 0x\S+ <\S*?(\d+)(?:, col:(\d+))?>(?: '[^']*')?(.*)$", re.M)
WRITES = re.compile(r"CompoundAssign|BinaryOperator.* '='|Unary.*'(\+\+|--)'")


def is_lvalue(node: re.Match[str], line: str) -> bool:
    first, last = line[int(node[3]) - 1], line[int(node[4] or node[3]) - 1]
    if node[2] == "RecoveryExpr":  # An operand, or an operator that failed a check of types.
        if node[4] and int(node[3]) > int(node[4]):  # `&` before a cast or `sizeof`.
            return False
        name = re.fullmatch(r'0\("\w+"\)', line[int(node[3]) - 1 : int(node[4] or 0)])
        return bool(name) or first == "*" or (first not in "&+-~!s" and last not in ")+-")
    kinds = r"ArraySubscript|CompoundLiteral|\w*MemberExpr|UnaryOperator.*'\*'"
    return bool(re.match(kinds, node[2] + node[5]))


def label(node: re.Match[str], line: str) -> str:
    """clang forgets an operator that fails a check of types, so that is read from its range."""
    own = re.sub(r"[\s()']|lvalue|contains-errors|cannot overflow|<[A-Z].*>", "", node[5])
    if node[2] != "RecoveryExpr" or not node[4]:
        return node[2] + own
    if int(node[3]) > int(node[4]):  # So it is for `&` before a cast or `sizeof`.
        return "UnaryOperatorprefix&"
    before_last = line[: int(node[4]) - 1]
    if line[int(node[3]) - 1] in "&*":
        return "UnaryOperatorprefix" + line[int(node[3]) - 1]
    if member := re.match(r"(\.|->)\s*(\w+)", line[len(before_last.rstrip().rstrip(".->")) :]):
        return "CXXDependentScopeMemberExpr" + member[1] + member[2]
    return node[2]


def reply(dump: str, line: str) -> str:
    nodes = [
        node for node in NODE.finditer(dump) if node[2].endswith(("Expr", "Operator", "Literal"))
    ]
    plain = [node for node in nodes if not node[2].startswith(("Paren", "ImplicitCast"))]
    if any(
        WRITES.match(a[2] + a[5]) and not is_lvalue(b, line) for a, b in itertools.pairwise(plain)
    ):
        return "error: not an lvalue"
    tree, depths = "(tree", [0]
    for node in nodes:
        while depths[-1] >= len(node[1]):
            tree += ")"
            depths.pop()
        if node not in plain:
            continue
        tree += " (" + label(node, line)
        depths.append(len(node[1]))
    return tree + ")" * len(depths)


def body_of(text: str) -> str:
    function = FUNCTION.fullmatch(text)
    body = OPERAND.sub(
        lambda m: m[1] or (f'0("{m[2]}")' if m[2] else f"0(0, {m[0]})"),
        function[1] if function else text,
    )
    # With a pointer or a struct, too many operators would fail a check of types.
    return re.sub(r"struct\s+Tag(\s*\*)?", "long", body)


def answer(inputs: list[str]) -> None:
    bodies = [body_of(text) for text in inputs]
    # An index of a known type could fail a check, and then clang drops the whole statement.
    bodies = [body.replace("[", '[0("") + (').replace("]", ")]") for body in bodies]
    lines = [f"void f{i}(void) {{ {body}; }}\n" for i, body in enumerate(bodies, 1)]
    run = subprocess.run(CLANG, input="".join(lines), capture_output=True, text=True, check=False)
    errors = dict(REFUSAL.findall(run.stderr))
    parts = re.split(r"^.-(?=FunctionDecl .* f(\d+) )", run.stdout, flags=re.M)
    dumps = dict(zip(parts[1::2], parts[2::2], strict=True))
    for i, line in enumerate(lines, 1):
        print("error: " + errors[str(i)] if str(i) in errors else reply(dumps[str(i)], line))
    sys.stdout.flush()


pending = ""
while chunk := os.read(0, 1 << 16).decode():
    *whole, pending = (pending + chunk).split("\n")
    answer(whole)
