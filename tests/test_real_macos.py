"""The product compiles against macOS's headers, which Zig carries. Nothing here runs it."""

import json
import os
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from running import BUILD, CommandTest

# The libraries' headers are the same on every system, and the rest of /usr/include is Linux's.
LIBRARIES = ("fmt", "toml++", "nlohmann", "CLI", "rapidcheck*", "expat*.h", "yaml.h")


class MacOs(CommandTest):
    def test_every_unit_compiles(self):
        self.run_program(sys.executable, "-m", "venv", "python")
        self.run_program("python/bin/pip", "install", "--quiet", "ziglang==0.15.1")
        (self.folder / "include").mkdir()
        for header in (path for name in LIBRARIES for path in Path("/usr/include").glob(name)):
            (self.folder / "include" / header.name).symlink_to(header)
        zig = ["python/bin/python", "-m", "ziglang", "c++", "-target", "aarch64-macos.13.3"]
        zig += ["-std=c++20", "-O0", "-g0", "-fno-sanitize=all", "-w", "-isystem", "include", "-c"]

        def compile_unit(entry):
            words = shlex.split(entry["command"])
            flags = [word for word in words if word.startswith(("-I", "-D"))]
            flags += [f"-I{b}" for a, b in zip(words, words[1:], strict=False) if a == "-isystem"]
            self.run_program(*zig, *flags, entry["file"], "-o", Path(entry["file"]).stem + ".o")

        entries = [
            entry
            for entry in json.loads((BUILD / "compile_commands.json").read_text())
            if entry["file"].endswith(".cpp")
            and not any(part in entry["file"] for part in ("/tests/", "/bench/"))
        ]
        self.assertGreater(len(entries), 20)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(compile_unit, entries))
