#include "cli/inference.h"

#include <fmt/format.h>

#include "cli/interruption.h"
#include "conformance/infer/spellings.h"
#include "oracle/replies/two/two_examiners.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity::cli {
namespace {

/// A file that has another text may have been edited, so it stays.
std::filesystem::path place_for(const std::string& text, const std::filesystem::path& folder) {
  for (std::size_t number = 1;; ++number) {
    const std::string name =
        number == 1 ? "reference.toml" : fmt::format("reference-{}.toml", number);
    std::filesystem::path file = (folder / name).lexically_normal();
    if (!std::filesystem::exists(file) || read_bytes(file) == text) return file;
  }
}

}  // namespace

Flags inference_flags() {
  return {repeated({"--operators", "LIST", "For inferring a table: try just these operators"}),
          repeated(
              {"--more-operators", "LIST",
               "Try these besides the usual ones, a grammar's tokens and the strings of --source"}),
          {"--operand-like", "TEXT", "What an operand looks like, such as $a, .a or A1"}};
}

InferOptions read_infer_options(const Arguments& arguments, StatusLine& status) {
  InferOptions options{.operators = arguments.all("--operators"),
                       .more_operators = arguments.all("--more-operators"),
                       .samples = read_samples(arguments),
                       .time = arguments.duration("--time"),
                       .on_progress = [&status](const Moment& moment) { status.update(moment); },
                       .interrupted = catch_interruptions()};
  if (arguments.has("--operand-like")) {
    options.operands = operands_like(arguments.text("--operand-like"));
  }
  return options;
}

void ChosenDialects::tell(Report& report) const {
  if (inferred_file.empty()) return;
  report.inferred_dialect = inferred_file;
  report.listings.push_back({"operators_found", "Operators of the reference", inferred_operators});
  report.notes.push_back(fmt::format(
      "The reference's table was inferred, and is in {}. If it lacks an operator, give that with "
      "--more-operators.",
      inferred_file));
}

ChosenDialects choose_dialects(const Arguments& arguments, const SubjectSpec& subject,
                               const std::filesystem::path& folder) {
  ChosenDialects chosen{.time = arguments.duration("--time")};
  if (!subject.reference || arguments.has("--dialect")) {
    for (const Flag& flag : inference_flags()) {
      if (!arguments.has(flag.name)) continue;
      throw Failure(flag.name + " is for a table that is inferred: give --reference, and no -d");
    }
    chosen.dialects = with_examples(read_dialects(arguments, subject), arguments, subject);
    return chosen;
  }
  const auto start = Clock::now();
  StatusLine status;
  InferOptions options = read_infer_options(arguments, status);
  options.subject = subject.of_reference();
  // These narrow the comparison, and may name what the table lacks at first.
  options.subject.only.clear();
  options.subject.skip.clear();
  options.leaves_time = true;
  options.spellings = spellings_of(subject);
  options.name = "the reference's table";
  const Inferred inferred = as_the_reference([&] { return run_infer(options); });
  status.clear();
  if (!inferred.file.empty()) {
    chosen.inferred_file = place_for(inferred.file, folder).string();
    write_file(chosen.inferred_file, inferred.file);
  }
  if (chosen.time) {
    *chosen.time -= std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - start);
  }
  if (!inferred.closest || options.interrupted() || (chosen.time && chosen.time->count() <= 0)) {
    throw Failure(fmt::format(
        "the run was cut short by {} while the reference's table was inferred, so nothing was "
        "compared{}",
        options.interrupted() ? "a signal" : "--time",
        inferred.file.empty() ? "" : "; what is known of it is in " + chosen.inferred_file));
  }
  // What the file leaves open can still be compared.
  chosen.dialects = with_examples({compile(*inferred.closest)}, arguments, subject);
  for (const Operator& op : chosen.dialects[0]->operators) {
    chosen.inferred_operators.push_back(op.pattern);
  }
  return chosen;
}

std::function<DialectPtr()> dialect_for_raw_text(const Arguments& arguments,
                                                 const SubjectSpec& subject) {
  DialectPtr dialect =
      arguments.has("--dialect") ? load_dialect(arguments.text("--dialect")) : nullptr;
  return [&arguments, subject, dialect]() mutable {
    if (!dialect && subject.reference) {
      dialect = choose_dialects(arguments, subject, ".").dialects[0];
    }
    return dialect;
  };
}

}  // namespace fixity::cli
