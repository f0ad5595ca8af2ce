// The inner loops, for Google Benchmark. bench/ratios.py turns their rates into ratios.
// FIXITY_BENCH_GRAMMAR may name the folder of tree-sitter-javascript, as an outside mark.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <malloc.h>
#include <muParser.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <new>

#include "fuzz/generate/generator.h"
#include "oracle/references/oracle.h"
#include "oracle/subjects/grammar_library.h"
#include "parsers/dialect/load.h"
#include "parsers/print/formats.h"
#include "parsers/text/text_file.h"
#include "parsers/tree_sitter/grammar.h"
#include "parsers/tree_sitter/runtime.h"
#include "parsers/tree_sitter/scanner.h"

namespace {
std::size_t allocations = 0;
}  // namespace

// These count the allocations of everything else.
void* operator new(std::size_t size) {
  ++allocations;
  void* memory = std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace fixity {
namespace {

constexpr std::size_t kInputs = 512;

/// One input and the seed that gives it, so that the pipeline can make the very same ones.
struct Input {
  std::uint64_t seed = 0;
  std::string text;
};

enum class State : std::uint8_t { Valid, Damaged };

class Pipeline {
 public:
  explicit Pipeline(const DialectPtr& dialect)
      : generator_(*dialect, Audience::Subject), oracle_(dialect) {}

  /// Generates, prints, parses three times and compares.
  bool run(std::uint64_t seed, State state) {
    Random random(seed);
    generator_.generate(random, 5, tree_);
    if (!generator_.dress(random, Dress::Minimal, tree_)) return false;
    if (state == State::Valid) {
      generator_.printer().layout().print(tree_, text_);
    } else {
      generator_.printer().write_damaged(random, tree_, text_);
    }
    if (!oracle_.ask(text_)) std::abort();
    return state == State::Valid ? oracle_.answer().tree == tree_
                                 : oracle_.answer().error.has_value();
  }

  /// Inputs of 12 to 14 tokens, before any damage.
  std::vector<Input> inputs(State state) {
    std::vector<Input> chosen;
    for (std::uint64_t seed = 0; chosen.size() < kInputs; ++seed) {
      if (!run(seed, state)) continue;
      const std::size_t tokens = generator_.printer().layout().pieces(tree_).size();
      if (tokens >= 12 && tokens <= 14) chosen.push_back({.seed = seed, .text = text_});
    }
    return chosen;
  }

 private:
  Generator generator_;
  Oracle oracle_;
  Tree tree_;
  std::string text_;
};

/// Runs `step` on every input, once to warm up and then for the clock.
template <typename Step>
void add(const std::string& name, const std::vector<Input>& inputs, const Step& step) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    for (const Input& input : inputs) step(input);
    std::size_t allocated = 0;
    for ([[maybe_unused]] const auto& iteration : state) {
      const std::size_t before = allocations;
      for (const Input& input : inputs) step(input);
      allocated += allocations - before;
    }
    state.SetItemsProcessed(state.iterations() * std::ssize(inputs));
    state.counters["allocations"] = static_cast<double>(allocated);
  });
}

void add_dialect(const std::string& name) {
  const DialectPtr dialect = load_dialect(name);
  const auto pipeline = std::make_shared<Pipeline>(dialect);
  const std::vector<Input> inputs = pipeline->inputs(State::Valid);
  for (const Reference reference : kReferences) {
    add(fmt::format("{}/{}", name, name_of(reference)), inputs,
        [parser = std::shared_ptr(make_reference(reference, dialect)),
         tree = std::make_shared<Tree>()](const Input& input) {
          benchmark::DoNotOptimize(parser->parse(input.text, *tree));
        });
  }
  add(name + "/bare", inputs,
      [dialect, scanner = std::make_shared<tree_sitter::Scanner>(*dialect),
       runtime = std::make_shared<tree_sitter::Runtime>(tree_sitter_fixity_expression())](
          const Input& input) {
        scanner->begin(input.text);
        benchmark::DoNotOptimize(runtime->parse_bytes(input.text));
      });
  add(name + "/pipeline", inputs,
      [=](const Input& input) { pipeline->run(input.seed, State::Valid); });
  add(name + "/damaged", pipeline->inputs(State::Damaged),
      [=](const Input& input) { pipeline->run(input.seed, State::Damaged); });
}

void add_outside_marks() {
  const auto muparser = std::make_shared<mu::Parser>();
  for (char name = 'a'; name <= 'z'; ++name) muparser->DefineConst(std::string(1, name), 1.5);
  std::vector<Input> inputs;
  const auto compile_and_evaluate = [=](const Input& input) {
    muparser->SetExpr(input.text);
    benchmark::DoNotOptimize(muparser->Eval());
  };
  for (const Input& input : Pipeline(load_dialect("math")).inputs(State::Valid)) {
    try {
      compile_and_evaluate(input);
      inputs.push_back(input);
    } catch (const mu::ParserError&) {
      continue;  // It has no factorial, and takes one sign at a time.
    }
  }
  add("math/muparser", inputs, compile_and_evaluate);
  if (const char* grammar = std::getenv("FIXITY_BENCH_GRAMMAR")) {
    add("javascript/tree-sitter-javascript",
        Pipeline(load_dialect("javascript")).inputs(State::Valid),
        [runtime = std::make_shared<tree_sitter::Runtime>(load_grammar(grammar, ""))](
            const Input& input) { benchmark::DoNotOptimize(runtime->parse_utf8(input.text)); });
  }
}

/// One step's work on a flat chain.
std::function<void()> scaling_step(std::string_view step, std::size_t operators) {
  const DialectPtr dialect = load_dialect("math");
  auto text = std::make_shared<std::string>("a");
  for (std::size_t i = 0; i < operators; ++i) {
    *text += std::array{" + b", " * c", " ^ d", " - e"}[i % 4];
  }
  for (const Reference reference : kReferences) {
    if (step != name_of(reference)) continue;
    return [=] {
      Tree tree;
      if (make_reference(reference, dialect)->parse(*text, tree)) std::abort();
    };
  }
  const auto tree = std::make_shared<Tree>();
  if (make_reference(Reference::Shunting, dialect)->parse(*text, *tree)) std::abort();
  if (step == "printer") return [=] { benchmark::DoNotOptimize(to_parens(*dialect, *tree)); };
  return [=, copy = std::make_shared<Tree>(*tree)] { benchmark::DoNotOptimize(*tree == *copy); };
}

double status_kib(std::string_view field) {
  const std::string status = read_bytes("/proc/self/status");
  return std::stod(status.substr(status.find(field) + field.size()));
}

/// How far the process grows while it prepares a step and runs it once.
double peak_kib(std::string_view step, std::size_t operators) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Resets the peak.
  const double before = status_kib("VmRSS:");
  scaling_step(step, operators)();
  return status_kib("VmHWM:") - before;
}

void add_scaling() {
  constexpr std::size_t kLarger = 1000000;
  for (const char* step : {"pratt", "shunting", "tree-sitter", "printer", "comparison"}) {
    for (const std::size_t operators : {kLarger / 10, kLarger}) {
      const auto measure = [=](benchmark::State& state) {
        // Both sizes must meet the same machine. The smaller would otherwise reuse its pages while
        // the larger got new ones, and stay in the cache, so ten copies of it take turns.
        mallopt(M_MMAP_THRESHOLD, 1 << 17);
        state.counters["peak_kib"] = peak_kib(step, operators);
        std::vector<std::function<void()>> copies(kLarger / operators);
        for (auto& copy : copies) copy = scaling_step(step, operators);
        for ([[maybe_unused]] const auto& iteration : state) {
          for (const auto& copy : copies) copy();
        }
        state.SetItemsProcessed(state.iterations() * std::ssize(copies));
      };
      benchmark::RegisterBenchmark(fmt::format("scaling/{}/{}", step, operators).c_str(), measure);
    }
  }
}

}  // namespace
}  // namespace fixity

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  fixity::add_dialect("javascript");
  fixity::add_dialect("math");
  fixity::add_outside_marks();
  fixity::add_scaling();
  benchmark::RunSpecifiedBenchmarks();
}
