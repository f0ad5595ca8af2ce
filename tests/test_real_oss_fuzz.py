"""build.sh under the variables of OSS-Fuzz's contract."""

import os
import shutil
import tempfile
from pathlib import Path

from running import CXX, ROOT, CommandTest

FLAGS = "-O1 -fno-omit-frame-pointer -gline-tables-only -fsanitize=address,fuzzer-no-link"


class OssFuzz(CommandTest):
    def test_the_targets_that_it_leaves_run_on_their_seeds(self):
        scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, scratch)
        folders = {name: scratch / name for name in ("SRC", "WORK", "OUT")}
        for folder in folders.values():
            folder.mkdir()
        self.run_program("git", "clone", "--quiet", ROOT, folders["SRC"] / "fixity")
        contract = {name: str(folder) for name, folder in folders.items()} | {
            "CC": CXX.replace("++", ""),
            "CXX": CXX,
            "CFLAGS": FLAGS,
            "CXXFLAGS": FLAGS + " -stdlib=libc++",
            "LIB_FUZZING_ENGINE": "-fsanitize=fuzzer",
        }
        self.run_program(ROOT / ".clusterfuzzlite/build.sh", env=os.environ | contract)
        shutil.rmtree(folders["SRC"])
        shutil.rmtree(folders["WORK"])
        targets = [path.with_suffix("") for path in folders["OUT"].glob("*.options")]
        self.assertEqual(len(targets), 6)
        for target in targets:
            shutil.unpack_archive(f"{target}_seed_corpus.zip", self.folder / target.name)
            run = self.run_program(
                target, "-runs=2000", "-seed=1", f"-dict={target}.dict", target.name
            )
            self.assertIn("Done 2000 runs", run.stderr)
