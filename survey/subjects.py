"""The entries of packages.toml: how each is installed, and how it is attached."""

import dataclasses
import os
import re
import shlex
import subprocess
import sys
import threading
import tomllib
from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = ROOT / "build/survey"
INSTALLING: dict[Path, threading.Lock] = defaultdict(threading.Lock)


@dataclasses.dataclass(frozen=True)
class Subject:
    name: str
    install: str
    attach: str
    dialect: str = ""
    beside: str = ""
    reply: str = "tree"
    flags: str = ""
    imports: str = ""
    blind: bool = False
    retried: str = ""
    only_for_known_bugs: bool = False

    @property
    def registry(self) -> str:
        return self.install.split()[0]

    @property
    def wanted(self) -> list[tuple[str, str]]:
        """Names and versions: the package's, and then those of what it needs beside it."""
        pairs = (word.rpartition("@") for word in self.install.split()[1:])
        return [(name, version) for name, _, version in pairs]

    @property
    def package(self) -> str:
        return self.wanted[0][0]

    @property
    def version(self) -> str:
        return self.wanted[0][1]

    @property
    def role(self) -> str:
        if "--reference" in self.flags:
            return "implementation"
        if "--output-dialect" in self.flags and self.reply == "source":
            return "transpiler"
        roles = {"tree": "parser", "source": "printer", "rewrite": "rewriter", "value": "evaluator"}
        return "grammar" if self.attach.startswith("grammar ") else roles[self.reply]

    @property
    def folder(self) -> Path:
        """Subjects that need no program of their own share their package's."""
        own = f" {self.name}" if self.registry in ("crate", "go", "maven") else ""
        return WORK / "packages" / re.sub(r"[^\w.]+", "-", self.install + own)

    def at_version(self, version: str) -> "Subject":
        install = self.install.replace(
            f"{self.package}@{self.version}", f"{self.package}@{version}"
        )
        name = self.name if version == self.version else f"{self.name}@{version}"
        return dataclasses.replace(self, name=name, install=install)

    def arguments(self) -> list[str]:
        """Those of `fixity`, in the subject's folder."""
        how, _, text = self.attach.partition(" ")
        programs = {"rust": "./adapter", "go": "./adapter", "java": "java -cp '.:*' Adapter"}
        subject = (
            ["--cmd", programs[how], "--end-mark", "END"] if how in programs else [f"--{how}", text]
        )
        reply = [] if self.reply == "tree" else ["--reply", self.reply]
        dialect = ["-d", self.dialect] if self.dialect else []
        return ["check", *dialect, *subject, *reply, *shlex.split(self.flags)]

    def environment(self) -> dict[str, str]:
        path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
        return os.environ | {"PYTHONPATH": str(self.folder), "PATH": path}


def load_subjects() -> list[Subject]:
    entries = tomllib.loads((HERE / "packages.toml").read_text())
    return [Subject(name, **entry) for name, entry in entries.items()]


def adapter(subject: Subject, template: str) -> str:
    fills = {
        "IMPORTS": subject.imports,
        "REPLY": subject.reply,
        "FORMAT": ":?" if subject.reply == "tree" else "",
        "EXPRESSION": subject.attach.partition(" ")[2],
    }
    text = (HERE / "adapters" / f"{template}.in").read_text()
    return re.sub(r"@([A-Z]+)@", lambda found: fills[found[1]], text)


def steps(subject: Subject) -> tuple[dict[str, str], list[list[str]]]:
    """The files to write in its folder, and the commands to run there."""
    pinned = [f"{name}@{version}" for name, version in subject.wanted]
    match subject.registry:
        case "npm":
            flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--prefix", "."]
            return {}, [["npm", "install", *flags, *pinned]]
        case "pypi":
            pip = [sys.executable, "-m", "pip", "install", "--upgrade", "--target", "."]
            return {}, [pip + [f"{name}=={version}" for name, version in subject.wanted]]
        case "crate":
            manifest = '[package]\nname = "adapter"\nedition = "2021"\n[workspace]\n'
            crates = [f"{name}@={version}" for name, version in subject.wanted]
            features = ["--features", subject.imports] if subject.imports else []
            install = ["cargo", "install", "--debug", "--force", "--path", ".", "--root", "."]
            return {"Cargo.toml": manifest, "src/main.rs": adapter(subject, "main.rs")}, [
                ["cargo", "add", *crates, *features],
                [*install, "--target-dir", str(WORK / "cargo")],
                ["mv", "bin/adapter", "."],
            ]
        case "go":
            files = {"go.mod": "module adapter\ngo 1.21\n", "main.go": adapter(subject, "main.go")}
            return files, [["go", "get", *pinned], ["go", "build", "-mod=mod", "-o", "adapter"]]
        case "maven":
            group, artifact = subject.package.split(":")
            pom = (
                "<project><modelVersion>4.0.0</modelVersion><groupId>survey</groupId>"
                "<artifactId>adapter</artifactId><version>1</version><dependencies><dependency>"
                f"<groupId>{group}</groupId><artifactId>{artifact}</artifactId>"
                f"<version>{subject.version}</version></dependency></dependencies></project>"
            )
            fetch = ["mvn", "--batch-mode", "dependency:copy-dependencies", "-DoutputDirectory=."]
            if not subject.attach.startswith("java "):
                return {"pom.xml": pom}, [fetch]
            return {"pom.xml": pom, "Adapter.java": adapter(subject, "Adapter.java")}, [
                fetch,
                ["javac", "-cp", "*", "Adapter.java"],
            ]
        case "debian":
            # apt has only the system's release, so the pin is checked and not chosen.
            script = 'source "$0" && need "$1" && dpkg-query -W "$1" | grep -F -- "$2"'
            setup = str(ROOT / "scripts/setup.sh")
            return {}, [["bash", "-c", script, setup, *wanted] for wanted in subject.wanted]
    raise ValueError(f"packages.toml: {subject.name}: `{subject.registry}` is no registry")


def install(subject: Subject) -> str:
    """Returns why it could not be installed, if so."""
    files, commands = steps(subject)
    if subject.beside:
        commands += steps(dataclasses.replace(subject, install=subject.beside))[1]
    stamp, recipe = subject.folder / "installed", repr((files, commands))
    # These two build in a folder, or under a lock, that all of their packages share.
    shared = subject.registry in ("crate", "debian")
    with INSTALLING[Path(subject.registry) if shared else subject.folder]:
        if stamp.exists() and stamp.read_text() == recipe and subject.registry != "debian":
            return ""
        subject.folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (subject.folder / name).parent.mkdir(exist_ok=True)
            (subject.folder / name).write_text(text)
        for command in commands:
            try:
                run = subprocess.run(command, cwd=subject.folder, capture_output=True, text=True)
            except OSError as error:
                return str(error)
            if run.returncode != 0:
                return f"`{shlex.join(command)}` failed:\n{(run.stdout + run.stderr)[-1500:]}"
        stamp.write_text(recipe)
    return ""
