// Catmull–Clark surfaces: the command beside OCCT's STEP writer, its growth, and a cut of the
// sample.

#include <benchmark/benchmark.h>
#include <sstream>
#include <stdexcept>

#include "occ_spatch/exchange/document.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/patches.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/stock_step.hpp"
#include "tests/support/workspace.hpp"

namespace occ_spatch::test {
namespace {

/// 200 stars to 10,000 quads.
Cage StuddedCage(const benchmark::State& state) {
  const int quads = static_cast<int>(state.range());
  return StuddedTorus(quads, quads / 400);
}

/// The time is the command's on all its threads, so it does not gain from more cores.
void SubdCommand(benchmark::State& state) {
  const Workspace space;
  space.Write("a.obj", ObjText(StuddedCage(state)));
  for ([[maybe_unused]] auto step : state) {
    const Ending ending =
        space.Shell("/usr/bin/time -f '%U %S %M' occ-spatch subd a.obj -o a.step");
    if (ending.code != 0) throw std::runtime_error(ending.err);
    double user = 0;
    double system = 0;
    double kilobytes = 0;
    std::istringstream(ending.err) >> user >> system >> kilobytes;
    state.SetIterationTime(user + system);
    state.counters["MB"] = kilobytes / 1024;
  }
}

void SubdLibrary(benchmark::State& state) {
  const SubdivisionCage cage{StuddedCage(state)};
  SubdivisionOptions options;
  options.parallel = false;
  for ([[maybe_unused]] auto step : state) {
    const SubdivisionReport report = Subdivider(cage, options).Report();
    state.counters["stars"] = report.stars;
    state.counters["faces"] = report.faces;
    state.counters["poles"] = report.poles;
  }
}

void SubdStepWriterAlone(benchmark::State& state) {
  const Workspace space;
  const TopoDS_Shape shape = Subdivider({StuddedCage(state)}).Shape();
  for ([[maybe_unused]] auto step : state) WriteStockStep(shape, space.Path("a.step"));
}

void CutOfTheSample(benchmark::State& state, bool subdivided) {
  const std::filesystem::path cage = Source("samples/stand.obj");
  const TopoDS_Shape solid = subdivided ? ShapeOf(SubdivideFile(cage).document)
                                        : Converter(ReadSPatches(cage).patches).Shape();
  for ([[maybe_unused]] auto step : state) {
    if (Count(Drilled(solid, 8), TopAbs_SOLID) != 1) state.SkipWithError("the cut is no solid");
  }
}

BENCHMARK(SubdCommand)->Arg(10'000)->Arg(100'000)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(SubdLibrary)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);
BENCHMARK(SubdStepWriterAlone)->Arg(10'000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(CutOfTheSample, subd, true)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(CutOfTheSample, convert, false)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
