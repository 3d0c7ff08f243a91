// Five sides at depth 8, to the tensor net.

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

}  // namespace
}  // namespace occ_spatch::test
