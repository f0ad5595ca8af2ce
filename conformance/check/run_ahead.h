#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <utility>

namespace fixity {

/// Calls `produce(consume)`, but with `produce` on a thread of its own and a few items ahead.
/// `consume` stays on this thread and gets the items in order. An exception in either ends both.
template <typename Item>
void run_ahead(const std::function<void(const std::function<void(Item)>&)>& produce,
               const std::function<void(Item)>& consume) {
  constexpr std::size_t kMostWaiting = 2;
  struct Abandoned {};
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<Item> waiting;
  bool over = false;
  const auto run_and_end = [&](const auto& side) {
    const auto end = [&] {
      const std::scoped_lock lock(mutex);
      over = true;
      changed.notify_all();
    };
    try {
      side();
    } catch (...) {
      end();
      throw;
    }
    end();
  };
  const auto hand_over = [&](Item item) {
    std::unique_lock lock(mutex);
    changed.wait(lock, [&] { return over || waiting.size() < kMostWaiting; });
    if (over) throw Abandoned();
    waiting.push_back(std::move(item));
    changed.notify_all();
  };
  auto producer = std::async(std::launch::async, [&] { run_and_end([&] { produce(hand_over); }); });
  run_and_end([&] {
    while (true) {
      std::unique_lock lock(mutex);
      changed.wait(lock, [&] { return over || !waiting.empty(); });
      if (waiting.empty()) return;
      Item item = std::move(waiting.front());
      waiting.pop_front();
      changed.notify_all();
      lock.unlock();
      consume(std::move(item));
    }
  });
  producer.get();
}

}  // namespace fixity
