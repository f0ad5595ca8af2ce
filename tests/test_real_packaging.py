"""Installing, packages, other CMake projects, g++ and OSS-Fuzz's contract: all outside the checkout."""

import os
import re
import shutil
import sys

from running import BUILD, CXX, ROOT, CommandTest


class Packaging(CommandTest):
    def cmake(self, source, folder, *options):
        self.run_program("cmake", "-G", "Ninja", "-S", source, "-B", folder, *options)
        self.run_program("cmake", "--build", folder, "--parallel", os.cpu_count())

    def assert_fuzzes_with_both_engines(self, program):
        output = self.run_program(
            program, "fuzz", "--runs", "2000", "--seed", "1", "--verbose"
        ).stdout
        self.assertIn("RapidCheck properties", output)
        self.assertIn("libFuzzer, structure-aware", output)

    def test_an_installed_copy_runs_and_is_found_by_cmake(self):
        prefix = self.folder / "prefix"
        self.run_program("cmake", "--install", BUILD, "--prefix", prefix)
        self.assert_fuzzes_with_both_engines(prefix / "bin/fixity")
        self.assertTrue((prefix / "share/man/man1/fixity.1").exists())
        shutil.copytree(ROOT / "examples/cpp", self.folder / "mine")
        self.cmake(
            "mine", "mine/build", f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_CXX_COMPILER={CXX}"
        )
        self.assertIn("PASSED  ] 1 test", self.run_program("mine/build/conformance").stdout)
        self.assertIn(
            "Done 2000 runs", self.run_program("mine/build/fuzz_target", "-runs=2000").stderr
        )

    def test_each_package_fuzzes_and_finds_the_readmes_bug(self):
        self.run_program(ROOT / "scripts/package")
        (deb,), (tarball,), (wheel,), (npm,) = (
            list((ROOT / "build/dist").glob(f"*.{kind}"))
            for kind in ("deb", "tar.gz", "whl", "tgz")
        )
        self.run_program("dpkg-deb", "--extract", deb, "deb")
        shutil.unpack_archive(tarball, self.folder / "tar")
        self.run_program(sys.executable, "-m", "venv", "python")
        self.run_program("python/bin/pip", "install", "--quiet", "--no-index", wheel)
        self.install(npm)
        # A teammate on another system can install it too.
        self.run_program("npm", "ci", "--silent", "--os=darwin", "--cpu=arm64")
        self.assertNotIn('"os"', (self.folder / "package-lock.json").read_text())
        self.install("tree-sitter-python@0.25.0")
        for place in ("deb/usr/bin", "tar/*/bin", "python/bin", "node_modules/.bin"):
            with self.subTest(place):
                (program,) = self.folder.glob(f"{place}/fixity")
                self.assert_fuzzes_with_both_engines(program)
                check = ["check", "--grammar", "node_modules/tree-sitter-python", "--depth", "2"]
                self.assertIn("a ^ b & c", self.run_program(program, *check, status=1).stdout)
                if place.startswith("node_modules"):
                    program = self.folder / "node_modules/fixity-cli/bin/fixity"
                self.assertIn(", stripped", self.run_program("file", "-L", program).stdout)
                headers = self.run_program("objdump", "--private-headers", program).stdout
                for library in re.findall(r"NEEDED +(\S+)", headers):
                    self.assertRegex(library, r"^(libc\.|libm\.|ld-linux)")

    def test_the_install_page_works_in_a_fresh_clone(self):
        self.run_program("git", "clone", "--quiet", ROOT, "clone")
        (steps,) = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/installing.md").read_text(), re.S)
        steps = steps.replace("~/", f"'{self.folder}'/")
        run = self.run_program("sh", "-ec", steps, cwd=self.folder / "clone")
        self.assertTrue(run.stdout.endswith("\n7\n"), run.stdout)

    def test_fetch_content_and_the_command_build_with_gcc(self):
        self.run_program("git", "clone", "--quiet", ROOT, "remote")
        self.run_program("git", "-C", "remote", "checkout", "--quiet", "-B", "main")
        options = ["-DCMAKE_C_COMPILER=gcc", "-DCMAKE_CXX_COMPILER=g++", "-DFIXITY_CLI=ON"]
        self.cmake(
            ROOT / "examples/cpp", "mine", f"-DFIXITY_GIT={self.folder / 'remote'}", *options
        )
        self.assertIn("PASSED  ] 1 test", self.run_program("mine/conformance").stdout)
        run = self.run_program("mine/_deps/fixity-build/fixity", "fuzz", "--runs", "500")
        self.assertIn("without libFuzzer", run.stdout + run.stderr)
