"""Installing, packages, other CMake projects, g++ and OSS-Fuzz's contract: all outside the checkout."""

import os
import shutil

from running import BUILD, CXX, ROOT, CommandTest


class Packaging(CommandTest):
    def cmake(self, source, folder, *options):
        self.run_program("cmake", "-G", "Ninja", "-S", source, "-B", folder, *options)
        self.run_program("cmake", "--build", folder, "--parallel", os.cpu_count())

    def assert_fuzzes_with_both_engines(self, program):
        output = self.run_program(program, "fuzz", "--runs", "2000", "--seed", "1").stdout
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

    def test_the_packages_run(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        self.run_program("dpkg-deb", "--extract", next(self.folder.glob("*.deb")), "deb")
        self.assert_fuzzes_with_both_engines("deb/usr/bin/fixity")
        shutil.unpack_archive(next(self.folder.glob("*.tar.gz")), self.folder / "tar")
        program = next(self.folder.glob("tar/*/bin/fixity"))
        self.assertEqual(self.run_program(program, "eval", "1+2*3").stdout, "7\n")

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
