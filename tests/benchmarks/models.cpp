// Whole models: tori in which every twentieth quad is cut into triangles.

#include <benchmark/benchmark.h>
#include <chrono>
#include <cmath>
#include <stdexcept>

#include "tests/support/patches.hpp"
#include "tests/support/stock_step.hpp"
#include "tests/support/workspace.hpp"

namespace occ_spatch::test {
namespace {

/// Each quad gives 4.1 patches. An even number across gives all sizes one mix of valences.
Cage CageOf(std::int64_t patches) {
  const double quads = static_cast<double>(patches) / 4.1;
  const int across = 10 * static_cast<int>(std::lround(std::sqrt(quads / 250)));
  return Torus(static_cast<int>(std::lround(quads / across)), across, 20);
}

std::string Shell(const Workspace& space, const std::string& line) {
  const Ending ending = space.Shell(line);
  if (ending.code != 0) throw std::runtime_error(ending.err);
  return ending.err;
}

void WholeCommand(benchmark::State& state) {
  const Workspace space;
  space.Write("a.obj", ObjText(CageOf(state.range())));
  for ([[maybe_unused]] auto step : state) Shell(space, "occ-spatch convert a.obj -o a.step");
}

void StepWriterAlone(benchmark::State& state) {
  const Workspace space;
  Converter converter(FromCage(CageOf(state.range())));
  state.counters["patches"] = converter.Report().faces;
  for ([[maybe_unused]] auto step : state) WriteStockStep(converter.Shape(), space.Path("a.step"));
}

BENCHMARK(WholeCommand)->Arg(1'000)->UseRealTime()->MinTime(4)->Unit(benchmark::kMillisecond);
BENCHMARK(StepWriterAlone)->Arg(1'000)->UseRealTime()->MinTime(4)->Unit(benchmark::kMillisecond);

/// Seconds and megabytes at the peak.
std::pair<double, double> Cost(const Workspace& space, const std::string& command) {
  const auto start = std::chrono::steady_clock::now();
  const double kilobytes = std::stod(Shell(space, "/usr/bin/time -f %M " + command));
  return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
          kilobytes / 1024};
}

/// `info` reads the cage and builds the shape. Every size gets a fresh process, so that all pay for
/// their memory, and what the process costs when it does nothing is taken off.
void ToShape(benchmark::State& state) {
  const Workspace space;
  space.Write("a.obj", ObjText(CageOf(state.range())));
  for ([[maybe_unused]] auto step : state) {
    const auto [idle_seconds, idle_memory] = Cost(space, "occ-spatch --version");
    const auto [seconds, memory] = Cost(space, "occ-spatch info a.obj");
    state.SetIterationTime(seconds - idle_seconds);
    state.counters["MB"] = memory - idle_memory;
    state.counters["peak_MB"] = memory;
  }
}

BENCHMARK(ToShape)
    ->RangeMultiplier(10)
    ->Range(1'000, 100'000)
    ->UseManualTime()
    ->MinTime(2)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
