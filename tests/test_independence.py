"""Whatever two references share is a bug that their comparison cannot see."""

import re
import subprocess
import unittest

from running import BUILD, ROOT

REFERENCES = ("pratt", "shunting", "tree_sitter")
SHARED_HEADERS = r"caps|core/\w+|dialect/(dialect|program_nodes|sort)|text/failure"
# None of these reads a token or groups anything.
SHARED_FUNCTIONS = r"fixity::(Tree::\w+|refusal_when_deep|mention|simplified_js::make_dialect)\b"
LAYERS = [
    "parsers/system",
    "parsers/text",
    "parsers/dialect",
    "parsers/core",
    "parsers/print",
    "parsers",
    "oracle/trees",
    "oracle/references",
    "oracle/subjects",
    "oracle/replies",
    "oracle/shrink",
    "oracle/tables",
    "oracle/findings",
    "oracle/reports",
    "fuzz/generate",
    "fuzz/engines",
    "fuzz",
    "conformance",
    "api",
    "cli",
]


def includes_of(file):
    found = re.findall(r'#\s*include\s*["<]([^">]*)[">]', file.read_text())
    return [path for path in found if (ROOT / path).exists() or (file.parent / path).exists()]


def symbols(reference, *flags):
    library = BUILD / f"parsers/libfixity_{reference}_reference.a"
    listing = subprocess.check_output(["nm", "--demangle", *flags, library], text=True)
    return set(re.findall(r"^[0-9a-f ]+ \w (.*)$", listing, re.M))


class Independence(unittest.TestCase):
    def test_no_reference_includes_anothers_code(self):
        for reference in REFERENCES:
            folders = (ROOT / "parsers" / reference, ROOT / "parsers/simplified_js" / reference)
            files = [file for folder in folders for file in folder.glob("*.[ch]*")]
            self.assertGreater(len(files), 5)
            for file in files:
                for path in includes_of(file):
                    allowed = (
                        rf"^parsers/({SHARED_HEADERS}|(simplified_js/)?{reference}/[\w/]+)\.h$"
                    )
                    self.assertRegex(path, allowed, file)

    def test_no_reference_links_to_anything_that_lexes_or_groups(self):
        for reference in REFERENCES:
            own = symbols(reference, "--defined-only")
            self.assertTrue(any(f"fixity::{reference}::make_parser" in name for name in own))
            needed = symbols(reference, "--undefined-only") - own
            for name in (name for name in needed if "fixity" in name):
                if reference != "tree_sitter" or not name.startswith("tree_sitter_"):
                    self.assertRegex(name, "^" + SHARED_FUNCTIONS, reference)
            for other in set(REFERENCES) - {reference}:
                self.assertEqual([name for name in own | needed if f"{other}::" in name], [])
            if reference != "tree_sitter":
                self.assertEqual([name for name in needed if name.startswith("ts_")], [])

    def test_the_judge_reads_none_of_the_compiled_limits(self):
        files = list(ROOT.glob("oracle/references/judge*"))
        self.assertGreaterEqual(len(files), 6)
        for file in (file for file in files if not file.stem.endswith("_test")):
            compiled = (
                r"\bSlot\b|[.>]slots\b|[.>]slot\(|\bop\.not_before|\.optional_chain\b|dialect_\.top"
            )
            self.assertNotRegex(file.read_text(), compiled, file)

    def test_dependencies_point_one_way(self):
        def rank(path):
            if re.fullmatch(r"parsers/caps\.h|oracle/\w+\.(h|cpp)", path):
                return -1 if "caps" in path else LAYERS.index("oracle/references") - 0.5
            return next(i for i, layer in enumerate(LAYERS) if path.startswith(layer + "/"))

        for top in ("parsers", "oracle", "fuzz", "conformance", "api", "cli"):
            for file in (ROOT / top).rglob("*.[ch]*"):
                if "generated" in file.parts or file.stem.endswith("_test"):
                    continue
                for path in includes_of(file):
                    self.assertLessEqual(rank(path), rank(str(file.relative_to(ROOT))), file)
