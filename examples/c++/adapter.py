"""clang's trees for C++.

Each name is a parameter of a template, and each literal is converted to its type, so that no type is
checked. A node is shown by its own tokens, since clang keeps only the range and the operands of one
that fails a check all the same. All the lines at hand go into one run of the compiler. A line is an
expression, or a whole function, so that fixity tries each context.
"""

import dataclasses
import json
import os
import re
import string
import subprocess
import sys

CLANG = [os.environ.get("CLANG", "clang"), "-xc++", "-std=c++20", "-", "-fsyntax-only", "-w"]
CLANG += ["-Xclang", "-ast-dump", "-ferror-limit=0", "-fno-caret-diagnostics"]
CLANG += ["-fdiagnostics-show-category=name"]
NAMES = ", ".join(f"INT {name}" for name in [*string.ascii_lowercase, "zq", "zr"])
PRELUDE = (
    "namespace std { template<class R, class...> struct coroutine_traits : R {}; "
    "template<class = void> struct coroutine_handle { static void from_address(void*); }; }"
)
REFUSAL = re.compile(r"^<stdin>:(\d+):\d+: error: (.*Parse Issue.*)", re.M)
NODE = re.compile(r"^([ |`-]*)(\w+) 0x\S+ <\S*?(\d+)(?:, col:(\d+))?>", re.M)
FUNCTION = re.compile(r"void run\(void\) \{ (.*) \}")
TOKEN = re.compile(r"\w+|<=>|->\*|\.\*|->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S")


@dataclasses.dataclass
class Node:
    first: int
    last: int
    children: list["Node"]


def show(node: Node, tokens: dict[int, str]) -> str:
    parts, after = [], 0
    starts = {child.first: child for child in node.children}
    for column, token in tokens.items():
        if after < column and node.first <= column <= node.last:
            child = starts.get(column)
            parts.append(show(child, tokens) if child else json.dumps(token))
            after = child.last if child else column
    return parts[0] if len(parts) == 1 and node.children else f"(node {' '.join(parts)})"


def reply(dump: str, line: str) -> str:
    path: list[tuple[int, Node]] = [(0, Node(0, 0, []))]
    for found in NODE.finditer(dump[dump.index("CompoundStmt") :]):
        node = Node(int(found[3]), int(found[4] or found[3]), [])
        while path[-1][0] >= len(found[1]) and len(path) > 1:
            path.pop()
        path[-1][1].children.append(node)
        path.append((len(found[1]), node))
    return show(path[1][1], {m.start() + 1: m[0] for m in TOKEN.finditer(line)})


def body_of(text: str) -> str:
    function = FUNCTION.fullmatch(text)
    body = function[1].replace("(item)", "(zq)") if function else text
    return re.sub(r'"\w*"|\b\d[\w.]*', r"INT(\g<0>)", re.sub(r"\bint\b|struct\s+Tag", "INT", body))


def answer(inputs: list[str]) -> None:
    lines = [
        f"template<class INT> INT f{i}({NAMES}) {{ {body_of(text)}; }}\n"
        for i, text in enumerate(inputs, 2)
    ]
    source = PRELUDE + "\n" + "".join(lines)
    run = subprocess.run(CLANG, input=source, capture_output=True, text=True, check=False)
    errors = dict(REFUSAL.findall(run.stderr))
    parts = re.split(r"^.-(?=FunctionTemplateDecl .* f(\d+)\b)", run.stdout, flags=re.M)
    dumps = dict(zip(parts[1::2], parts[2::2], strict=True))
    for i, line in enumerate(lines, 2):
        print("error: " + errors[str(i)] if str(i) in errors else reply(dumps[str(i)], line))
    sys.stdout.flush()


pending = ""
while chunk := os.read(0, 1 << 16).decode():
    *whole, pending = (pending + chunk).split("\n")
    answer(whole)
