"""Runs a program of the scratch copy with one fault switched on, and a meter on its oracle."""

import mmap
import os
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import plant

WORK = plant.ROOT / "build/detection"
BUILD = WORK / "build"
FIXITY = str(BUILD / "fixity")
METER = struct.Struct("qqq")


@dataclass
class Fault:
    name: str
    dialect: str
    switches: dict[str, str]
    kind: str


@contextmanager
def started(command: list[str], **options: Any) -> Iterator[subprocess.Popen[str]]:
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | options
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def planted(fault: Fault) -> Iterator[tuple[dict[str, Any], mmap.mmap]]:
    """The options for a process that has the fault, in a folder of its own, and its meter."""
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile() as file:
        file.truncate(METER.size)
        settings = {"PLANTED_METER": file.name, "PEER_DIALECT": fault.dialect, **fault.switches}
        with mmap.mmap(file.fileno(), METER.size) as meter:
            yield {"cwd": folder, "env": os.environ | settings}, meter
