from running import CommandTest, inputs_of


class Transpiling(CommandTest):
    def test_blanking_a_type_out_can_change_the_grouping(self):
        self.install("ts-blank-space@0.8.0")
        subject = ["--node", '(await import("ts-blank-space")).default(text)', "--reply", "source"]
        flags = ["--output-dialect", "javascript", "--only", "+, /, as number"]
        report = self.report("check", "-d", "typescript", *subject, *flags, status=1)
        self.assertIn("a + b as number / c", inputs_of(report))
