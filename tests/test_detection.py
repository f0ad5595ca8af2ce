"""The detection benchmark's parts that can go stale, or miscount, without a run showing it."""

import sys
import unittest

from running import ROOT, CommandTest

if sys.version_info < (3, 11):
    raise unittest.SkipTest("the benchmark needs tomllib")
sys.path.insert(0, str(ROOT / "bench/detection"))

import plant
import summary
import tables


class Detection(CommandTest):
    def test_every_code_fault_has_its_place(self):
        planted = "".join(plant.planted_files().values())
        faults = plant.code_faults()
        self.assertGreaterEqual(len(faults), 30)
        for fault in faults:
            self.assertEqual(planted.count(f"planted::chosen == {fault.number} "), 1, fault.name)

    def test_a_fault_whose_code_has_gone_is_named(self):
        gone = plant.CodeFault(1, "lost", "a.cpp", "math", find="x < y", put="true")
        with self.assertRaisesRegex(LookupError, "lost.*occurs 0 times"):
            plant.switches_of(gone, "return x > y;")

    def test_switches_nest(self):
        spans = [(0, 1, "[", "]"), (0, 5, "{", "}"), (4, 5, "<", ">"), (4, 5, "(", ")")]
        switches = [plant.Switch("a.cpp", *span) for span in spans]
        self.assertEqual(plant.with_switches("a + b", switches), "{[a] + <(b)>}")

    def test_a_table_fault_changes_what_its_name_says(self):
        table = dict(tables.table_faults("math"))["flip the associativity of `_ ^ _`"]
        self.write("changed.toml", tables.write_table(table))
        parsed = self.fixity("parse", "-d", "changed.toml", "--format", "parens", "a ^ b ^ c")
        self.assertEqual(parsed.stdout, "((a ^ b) ^ c)\n")

    def test_a_table_without_one_of_its_limits_is_still_a_dialect(self):
        for dialect in ("javascript", "math"):
            for name, table in tables.table_faults(dialect):
                if name.startswith("drop limit"):
                    self.write("changed.toml", tables.write_table(table))
                    self.assertEqual(self.fixity("parse", "-d", "changed.toml", "a").stdout, "a\n")

    def test_the_figures(self):
        def row(name, own, peer):
            runs = {"fixity": summary.Run(own, 1, own < 10), "peer": summary.Run(peer, 1, True)}
            return summary.Row(name, "code", False, True, "a", runs)

        result = summary.summarize([row("quick", 0.1, 4), row("missed", 10, 1)])
        self.assertEqual(result["groups"]["deep"]["sooner_than_better_peer"], 2)
        self.assertEqual(result["survivors"], ["missed"])
