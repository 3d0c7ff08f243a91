// Five sides at depth 8, to the tensor net; and the strict check of the deepest exact patches.

#include <benchmark/benchmark.h>

#include "occ_spatch/convert/sheets.hpp"
#include "tests/support/patches.hpp"

namespace occ_spatch::test {
namespace {

void Net(benchmark::State& state, Method method, bool warm) {
  const SPatch patch = NoisyPatch(5, 8);
  Plans kept(2);
  for ([[maybe_unused]] auto step : state) {
    Plans fresh(1);
    benchmark::DoNotOptimize(ExactSheets(patch, Cover::TightBox, method, warm ? kept : fresh));
  }
}

BENCHMARK_CAPTURE(Net, compose, Method::Compose, true)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Net, direct_cold, Method::Direct, false)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Net, direct_warm, Method::Direct, true)->Unit(benchmark::kMillisecond);

void StrictCheck(benchmark::State& state) {
  const SPatch patch =
      NoisyPatch(static_cast<int>(state.range(0)), static_cast<int>(state.range(1)));
  Options options;
  options.check = options.exact = true;
  options.parallel = false;
  for ([[maybe_unused]] auto step : state)
    benchmark::DoNotOptimize(Converter(patch, options).Shape().IsNull());
}

BENCHMARK(StrictCheck)
    ->Args({5, 11})
    ->Args({6, 8})
    ->Args({7, 6})
    ->Args({8, 5})
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace occ_spatch::test
