"""Wraps an installed command as a wheel and as an npm package. Usage: wrap.py PREFIX OUTPUT

Both hold the programs themselves, so neither runs a script or downloads anything as it installs.
"""

import json
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# `fixity` on PyPI is another project's name.
NAME = "fixity-cli"
ABOUT = "Finds operator precedence and associativity bugs in expression parsers"


def platform_tag(prefix: Path) -> str:
    """It names the oldest system that has all that the programs call."""
    if sys.platform == "darwin":
        return f"macosx_{platform.mac_ver()[0].split('.')[0]}_0_{platform.machine()}"
    programs = [path for path in prefix.rglob("*") if path.is_file()]
    needs = subprocess.check_output(["objdump", "--private-headers", *programs], text=True)
    oldest = max(int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", needs))
    return f"manylinux_2_{oldest}_{platform.machine()}"


def make_wheel(prefix: Path, version: str, folder: Path, output: Path) -> None:
    stem = f"{NAME.replace('-', '_')}-{version}"
    shutil.copytree(prefix / "bin", folder / f"{stem}.data/scripts")
    if (prefix / "libexec").exists():
        shutil.copytree(prefix / "libexec", folder / f"{stem}.data/data/libexec")
    about = folder / f"{stem}.dist-info"
    about.mkdir()
    shutil.copy(ROOT / "LICENSE", about)
    (about / "METADATA").write_text(
        f"Metadata-Version: 2.1\nName: {NAME}\nVersion: {version}\nSummary: {ABOUT}\nLicense: MIT\n"
        f"Description-Content-Type: text/markdown\n\n{(ROOT / 'README.md').read_text()}"
    )
    (about / "WHEEL").write_text(
        "Wheel-Version: 1.0\nGenerator: fixity\nRoot-Is-Purelib: false\n"
        f"Tag: py3-none-{platform_tag(prefix)}\n"
    )
    subprocess.run([sys.executable, "-m", "wheel", "pack", folder, "-d", output], check=True)


def make_npm_package(prefix: Path, version: str, folder: Path, output: Path) -> None:
    shutil.copytree(prefix, folder)
    for name in ("LICENSE", "README.md"):
        shutil.copy(ROOT / name, folder)
    cpu = {"x86_64": "x64", "aarch64": "arm64"}.get(platform.machine(), platform.machine())
    manifest = {
        "name": NAME,
        "version": version,
        "description": ABOUT,
        "license": "MIT",
        # With `os` and `cpu`, `npm ci` would fail for a teammate on another system.
        "bin": {"fixity": "launch.sh"},
    }
    launcher = (ROOT / "packaging/launch.sh").read_text()
    (folder / "launch.sh").write_text(
        launcher.replace("@SYSTEM@", f"{platform.system()} {platform.machine()}")
    )
    (folder / "launch.sh").chmod(0o755)
    (folder / "package.json").write_text(json.dumps(manifest, indent=2) + "\n")
    packed = subprocess.check_output(["npm", "pack", "--silent"], cwd=folder, text=True).strip()
    shutil.move(folder / packed, output / f"{NAME}-{version}-{sys.platform}-{cpu}.tgz")


def main(prefix: Path, output: Path) -> None:
    version = subprocess.check_output([prefix / "bin/fixity", "--version"], text=True).split()[1]
    with tempfile.TemporaryDirectory() as scratch:
        make_wheel(prefix, version, Path(scratch, "wheel"), output)
        make_npm_package(prefix, version, Path(scratch, "npm"), output)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
