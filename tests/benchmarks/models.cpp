// Whole models: tori in which every twentieth quad is cut into triangles.

#include <benchmark/benchmark.h>
#include <cmath>
#include <fstream>
#include <stdexcept>

#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>

#include "occ_spatch/io/render.hpp"
#include "tests/support/patches.hpp"
#include "tests/support/workspace.hpp"

namespace occ_spatch::test {
namespace {

/// Each quad gives 4.1 patches.
Cage CageOf(std::int64_t patches) {
  const double quads = static_cast<double>(patches) / 4.1;
  const auto across = static_cast<int>(std::sqrt(quads / 2.5)) | 1;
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
  for ([[maybe_unused]] auto step : state) {
    STEPControl_Writer writer;
    Silence(writer);
    writer.Transfer(converter.Shape(), STEPControl_AsIs);
    StepData_StepWriter printer(writer.Model());
    printer.FloatWriter().SetFormat("%.16E");
    printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
    std::ofstream out(space.Path("a.step"));
    printer.Print(out);
  }
}

BENCHMARK(WholeCommand)->Arg(1'000)->UseRealTime()->MinTime(4)->Unit(benchmark::kMillisecond);
BENCHMARK(StepWriterAlone)->Arg(1'000)->UseRealTime()->MinTime(4)->Unit(benchmark::kMillisecond);

/// The time is the library's, from the cage to the shape. The memory is the peak of a process that
/// reads the cage and does the same.
void ToShape(benchmark::State& state) {
  const Cage cage = CageOf(state.range());
  for ([[maybe_unused]] auto step : state) {
    Converter converter(FromCage(cage));
    state.counters["patches"] = converter.Report().faces;
  }
  const Workspace space;
  space.Write("a.obj", ObjText(cage));
  state.counters["MB"] =
      std::stod(Shell(space, "/usr/bin/time -f %M occ-spatch info a.obj")) / 1024;
}

BENCHMARK(ToShape)
    ->RangeMultiplier(10)
    ->Range(1'000, 100'000)
    ->UseRealTime()
    ->MinTime(3)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
