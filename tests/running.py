"""Runs the built command in a scratch folder."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("FIXITY_BUILD", ROOT / "build/release"))
FIXITY = str(BUILD / "fixity")
CXX = os.environ.get("FIXITY_CXX", "clang++-19")


def toy(shape, *quirks):
    reply = shape if shape in ("source", "value") else "tree"
    command = shlex.join(
        [sys.executable, "-S", str(ROOT / "tests/subjects/toy.py"), shape, *quirks]
    )
    return ["--cmd", command, "--reply", reply]


def inputs_of(report):
    return [example["input"] for finding in report["findings"] for example in finding["examples"]]


class CommandTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="fixity é ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_program(self, *command, status=0, **options):
        options = {"cwd": self.folder, "text": True, "errors": "replace", "timeout": 3000} | options
        run = subprocess.run(
            [str(word) for word in command], capture_output=True, check=False, **options
        )
        self.assertEqual(run.returncode, status, (run.stdout + run.stderr)[-6000:])
        return run

    def fixity(self, *arguments, status=0, **options):
        return self.run_program(FIXITY, *arguments, status=status, **options)

    def report(self, *arguments, status=0, **options):
        return json.loads(self.fixity(*arguments, "--json", "-", status=status, **options).stdout)

    def install(self, package):
        flags = ["--silent", "--ignore-scripts", "--legacy-peer-deps", "--prefix", "."]
        self.run_program("npm", "install", *flags, package)

    def install_wheel(self, *packages):
        self.run_program(sys.executable, "-m", "pip", "install", "-q", "-t", ".", *packages)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path
