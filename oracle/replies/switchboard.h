#pragma once

#include <deque>
#include <functional>
#include <unordered_map>
#include <utility>

#include "oracle/examiner.h"
#include "oracle/replies/inquiry.h"
#include "oracle/subjects/subject.h"

namespace fixity {

/// Runs many inquiries at once: it gathers the lines that they wait for into batches, keeps the
/// subject a few batches ahead, and hands each inquiry its replies.
class Switchboard {
 public:
  explicit Switchboard(std::unique_ptr<Subject> subject) : subject_(std::move(subject)) {}

  /// Whether other inputs may lead to the same line.
  enum class Recurs : std::uint8_t { No, Yes };

  /// What `ask` gives to `co_await`.
  class Asking {
   public:
    Asking(Switchboard& board, std::vector<std::string> lines, Recurs recurs)
        : board_(board), lines_(std::move(lines)), recurs_(recurs) {}

    bool await_ready();
    void await_suspend(std::coroutine_handle<> waiting);
    std::vector<Reply> await_resume() { return std::move(replies_); }

   private:
    friend Switchboard;
    Switchboard& board_;
    std::vector<std::string> lines_;
    Recurs recurs_;
    std::vector<Reply> replies_;
    std::coroutine_handle<> waiting_;
  };

  /// No reply that comes back is a crash or a hang: those end the inquiry.
  Asking ask(std::vector<std::string> lines, Recurs recurs = Recurs::Yes) {
    return {*this, std::move(lines), recurs};
  }
  Asking ask_one(std::string line, Recurs recurs = Recurs::Yes);

  using Begin = std::function<Inquiry<Outcome>(std::size_t index)>;
  using Blame = std::function<Outcome(const std::string& line, const Reply& fatal)>;

  /// The outcomes of `count` inquiries. Those after one that met a crash or a hang may be
  /// postponed.
  std::vector<Outcome> run(std::size_t count, const Begin& begin, const Blame& blame);
  /// Forgets all replies, and has the next ones come from a fresh process.
  void restart();
  /// The outcomes that a run had reached when an exception ended it.
  std::vector<Outcome> salvage() { return std::exchange(salvage_, {}); }

  /// Only while no inquiry runs.
  Subject& subject() { return *subject_; }
  [[nodiscard]] bool is_slow() const { return subject_->is_slow(); }
  /// Puts another subject, made from this one, in its place.
  void wrap_subject(const std::function<std::unique_ptr<Subject>(std::unique_ptr<Subject>)>& wrap) {
    subject_ = wrap(std::move(subject_));
  }

 private:
  struct Call {
    std::size_t index = 0;
    Inquiry<Outcome> inquiry;
    Asking* asking = nullptr;  ///< It lives in the inquiry.
  };

  struct Batch {
    std::vector<Call> calls;
    std::vector<std::size_t> places;  ///< Among the lines sent, for each reply that is awaited.
    std::vector<std::uint8_t> uses;   ///< For each line sent: 1, or more if several await it.
  };

  /// The state of one `run`.
  struct Run {
    const Begin& begin;
    const Blame& blame;
    std::vector<Outcome> outcomes;
    std::size_t next = 0;
    std::size_t end = 0;  ///< Moves back to the first inquiry that meets a crash or a hang.
    std::deque<Call> waiting;
    std::deque<Batch> in_flight;
    std::size_t batches = 0;
  };

  void resume(Run& run, Call call, std::coroutine_handle<> where);
  void submit_batch(Run& run);
  void collect_batch(Run& run);
  void remember(const Asking& asking);

  std::unique_ptr<Subject> subject_;
  Asking* last_asking_ = nullptr;
  std::vector<Outcome> salvage_;
  std::unordered_map<std::string, Reply> remembered_;
  std::size_t remembered_bytes_ = 0;
};

}  // namespace fixity
