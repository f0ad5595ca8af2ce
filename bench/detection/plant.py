"""Makes and builds the scratch copy of fixity in which each code fault has a switch."""

import os
import re
import subprocess
import sys
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
INCLUDE = '#include "bench/detection/planted.h"\n'

# The oracle gains its meter, and any reference can be given a changed table.
HOOKS = {
    "oracle/references/reference_examiner.cpp": {
        "const bool agree =": "planted::count_case(); const bool agree =",
        "Fault fault{.input": "planted::note_detection(); Fault fault{.input",
    },
    "parsers/core/parser.h": {
        "namespace fixity {": "namespace fixity { namespace planted { void see(std::string_view); }",
        "return read(input, tree);": "planted::see(input); return read(input, tree);",
    },
    "parsers/references.cpp": {
        "std::unique_ptr<Parser> make_reference(": "static std::unique_ptr<Parser> make_sound(",
        "}  // namespace fixity": """
std::unique_ptr<Parser> make_reference(Reference reference, DialectPtr dialect, Trace) {
  return planted::misread(reference, dialect, make_sound);
}
}
#include "bench/detection/planted.cpp"
""",
    },
}


@dataclass
class CodeFault:
    number: int
    name: str
    file: str
    dialect: str
    find: str
    put: str
    within: str = ""
    before: str = ""


@dataclass
class Switch:
    """Text to put round a span of a file."""

    file: str
    start: int
    end: int
    before: str
    after: str


def code_faults() -> list[CodeFault]:
    entries = tomllib.loads((HERE / "faults.toml").read_text())["fault"]
    return [CodeFault(number, **entry) for number, entry in enumerate(entries, start=1)]


def locate(wanted: str, text: str, purpose: str) -> tuple[int, int]:
    """Where the one occurrence of `wanted` is, however its lines are broken."""
    pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", wanted)))
    spans = [match.span() for match in re.finditer(pattern, text)]
    if len(spans) != 1:
        raise LookupError(f"{purpose}: `{wanted}` occurs {len(spans)} times, and must occur once")
    return spans[0]


def switches_of(fault: CodeFault, text: str) -> list[Switch]:
    purpose = f"{fault.file}, for the fault '{fault.name}'"
    outer = locate(fault.within or fault.find, text, purpose)
    start, end = (outer[0] + at for at in locate(fault.find, text[slice(*outer)], purpose))
    put = fault.put.replace("$", f"({text[start:end]})")
    line = text.rfind("\n", 0, start) + 1
    return [
        Switch(fault.file, line, line, fault.before, ""),
        Switch(fault.file, start, end, f"(planted::chosen == {fault.number} ? ({put}) : (", "))"),
    ]


def with_switches(text: str, switches: list[Switch]) -> str:
    """The spans nest. At one place, what ends comes first, and then what starts, widest first."""
    edits = [(s.start, 1, -s.end, n, s.before) for n, s in enumerate(switches) if s.after]
    edits += [(s.start, 1, -len(text), n, s.before) for n, s in enumerate(switches) if not s.after]
    edits += [(s.end, 0, -s.start, -n, s.after) for n, s in enumerate(switches)]
    for at, *_, new in sorted(edits, reverse=True):
        text = text[:at] + new + text[at:]
    return text


def planted_files(more: Sequence[Switch] = ()) -> dict[str, str]:
    """The text of each file that differs in the scratch copy."""
    switches = [s for f in code_faults() for s in switches_of(f, (ROOT / f.file).read_text())]
    switches += more
    files = {
        name: with_switches((ROOT / name).read_text(), [s for s in switches if s.file == name])
        for name in {switch.file for switch in switches} | HOOKS.keys()
    }
    for name, hooks in HOOKS.items():
        for old, new in hooks.items():
            start, end = locate(old, files[name], name)
            files[name] = files[name][:start] + new + files[name][end:]
    return {name: text if "/core/" in name else INCLUDE + text for name, text in files.items()}


def build_scratch(folder: Path, more: Sequence[Switch]) -> Path:
    """Returns the folder of its programs. Unchanged files keep their times, so it rebuilds little."""
    planted = planted_files(more)
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = set(subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"))
    source, build = folder / "source", folder / "build"
    for path in source.rglob("*"):
        if path.is_file() and not (ROOT / path.relative_to(source)).exists():
            path.unlink()
    for name in (name for name in names if (ROOT / name).is_file()):
        content = planted[name].encode() if name in planted else (ROOT / name).read_bytes()
        copy = source / name
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
    configure = ["cmake", "--preset", "release", "-B", str(build), "-DFIXITY_BENCH=ON"]
    targets = ["fixity_command", "fixity_targets", "fixity-peer-lines", "fixity-peer-libfuzzer"]
    compile_all = ["cmake", "--build", str(build), "-j", str(os.cpu_count()), "--target", *targets]
    for command in ([*configure, "-DCMAKE_CXX_FLAGS=-w -Wno-c++11-narrowing"], compile_all):
        subprocess.run(command, cwd=source, stdout=sys.stderr, check=True)
    return build
