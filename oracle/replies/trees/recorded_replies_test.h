// Real parsers' replies, from corpus/recorded-replies/. scripts/record-replies runs the same tests
// on the parsers themselves, and so rewrites those files.
#pragma once

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <set>

#include "oracle/replies/trees/comparison.h"
#include "oracle/subjects/subject_spec.h"
#include "parsers/dialect/alter.h"
#include "parsers/dialect/load.h"
#include "parsers/print/formats.h"
#include "parsers/references.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {

class RecordedParser {
 public:
  explicit RecordedParser(const std::string& name)
      : path_(FIXITY_SOURCE "/corpus/recorded-replies/" + name + ".json"),
        file_(nlohmann::ordered_json::parse(read_text(path_))) {
    const std::set<std::string> kept = file_["operators"];
    dialect_ = compile(with_operators(load_dialect(file_["dialect"])->table,
                                      [&](const auto& pattern) { return kept.contains(pattern); }));
    const SubjectSpec spec{.python = file_.value("python", ""),
                           .node = file_.value("node", ""),
                           .grammar = file_.value("grammar", "")};
    if (std::getenv("FIXITY_RECORD_REPLIES") != nullptr) live_ = start_subject(*dialect_, spec);
    FunctionSubject subject(
        [this](std::string_view input) { return reply_to(std::string(input)); });
    calibration_ = calibrate(subject, spec.kind(), dialect_);
    if (!unrecorded_.empty()) throw Failure(unrecorded_);
  }

  [[nodiscard]] const Calibration& calibration() const { return calibration_; }
  [[nodiscard]] std::size_t questions() const { return questions_; }

  /// The verdict on its reply to `input`, in a few words.
  std::string verdict(const std::string& input) { return verdict(input, input); }
  /// The same if it had answered `input` as it does `as_if`, with `from` in the reply made `to`.
  std::string verdict(const std::string& input, const std::string& as_if,
                      const std::string& from = "", const std::string& to = "") {
    std::string reply = reply_to(as_if);
    if (!unrecorded_.empty()) throw Failure(unrecorded_);
    reply.replace(reply.find(from), from.size(), to);
    Tree tree;
    if (make_reference(Reference::Pratt, dialect_)->parse(input, tree)) throw Failure(input);
    const Comparison found = compare(calibration_, tree, read(calibration_, {tree, as_if, reply}));
    std::string text = found.actual ? to_parens(*dialect_, *found.actual)
                                    : kResults.at(static_cast<std::size_t>(found.result));
    if (found.stray != kNoSort) text += " " + dialect_->operators[found.stray].pattern + " over";
    for (const std::size_t leaf : found.leaves) (text += " ") += tree.text(leaf);
    return text;
  }

 private:
  static constexpr std::array kResults = {"right", "",          "lacks",           "crosses at",
                                          "has",   "not shown", "unread operands", "unread"};

  std::string reply_to(const std::string& input) {
    ++questions_;
    if (live_) {
      file_["replies"][input] = live_->ask({input})[0].text;
      write_file(path_, file_.dump(1) + "\n");
    }
    if (!file_["replies"].contains(input)) {
      unrecorded_ = path_ + " has no reply to `" + input + "`; run scripts/record-replies";
    }
    return file_["replies"].value(input, "error");
  }

  std::string path_;
  nlohmann::ordered_json file_;
  DialectPtr dialect_;
  std::unique_ptr<Subject> live_;
  Calibration calibration_;
  std::size_t questions_ = 0;
  std::string unrecorded_;
};

}  // namespace fixity
