// A long-lived subject: one expression per line in, one line out, in order.
//
// Each batch ends with a marker whose reply is known, so a reply too many or too few cannot shift
// the others onto the wrong inputs. When a batch goes wrong, its parts are tried again in fresh
// processes until one line is to blame. If that one only had an error of several lines, or a blank
// line after its reply, every input gets a marker from then on.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <span>

#include "oracle/subjects/handshake.h"
#include "oracle/subjects/subject.h"

namespace fixity {

/// Stands for a line break in a line that one of fixity's own programs reads.
inline constexpr char kEncodedLineBreak = '\x1d';

struct LineOptions {
  Program program;
  std::string name;                    ///< For messages.
  Wrap wrap;                           ///< For the markers. Other lines come whole.
  std::array<std::string, 2> markers;  ///< Two different operands.
  std::chrono::milliseconds timeout{};
  bool decodes_line_breaks = false;
  /// What one of fixity's own programs is told of a text, after it on its line.
  std::function<std::string(std::string_view)> annotate;
};

class LineSubject final : public Subject {
 public:
  explicit LineSubject(LineOptions options);

  void submit(std::vector<std::string> expressions) override;
  std::vector<Reply> collect() override;
  void discard() override;
  void restart() override { child_.reset(); }
  [[nodiscard]] std::size_t batch_size() const override;
  [[nodiscard]] bool takes_line_breaks() const override { return options_.decodes_line_breaks; }

 private:
  using Lines = std::span<const std::string>;

  struct Attempt {
    enum class End : std::uint8_t { Complete, Died, Silent, OutOfStep, Stopped };
    End end = End::Complete;
    std::vector<std::string> lines;
    std::vector<std::string> unmarked;  ///< Since the last marker, where each input has one.
    std::string exit;
    std::string log;
  };

  void start();
  void send(Lines expressions);
  Attempt receive(Lines expressions);
  void take(std::string_view line, bool is_last, Attempt& attempt) const;
  void read_lines(std::size_t count, std::chrono::milliseconds patience, Attempt& attempt);
  std::vector<Reply> replies_from(Lines expressions, const Attempt& attempt);
  std::vector<Reply> retry(Lines expressions);
  Reply blame(const std::string& expression, const Attempt& attempt);

  LineOptions options_;
  Habits habits_;
  std::unique_ptr<Child> child_;
  bool fresh_ = false;  ///< Its banner and its first marker are still to be read.
  bool marks_each_ = false;
  std::deque<std::vector<std::string>> batches_;
  std::size_t batches_sent_ = 0;
  std::map<std::string, Reply> fatal_;  ///< A hang is too slow to provoke twice.
};

/// A program that serves `reply` over the line protocol, so that its crashes stay out of fixity.
Program serve_lines(std::function<std::function<std::string(std::string_view)>()> make_reply);

}  // namespace fixity
