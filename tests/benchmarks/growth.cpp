// How a fill grows with the edges of a hole, with its islands, with the number of holes, and with
// that of loose faces.

#include <benchmark/benchmark.h>
#include <cmath>
#include <sstream>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepTools.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "tests/support/imports.hpp"
#include "tests/support/outlines.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"
#include "tests/support/workspace.hpp"

namespace occ_spatch::test {
namespace {

/// Times the library on one thread, and takes the memory from the command.
void Grow(benchmark::State& state, const TopoDS_Shape& model) {
  FillOptions options;
  options.conversion.parallel = false;
  for ([[maybe_unused]] auto step : state) {
    if (FreeEdges(HoleFiller(model, options).Shape()) > 4) state.SkipWithError("a hole is open");
  }
  const Workspace space;
  BRepTools::Write(model, space.Path("a.brep").c_str());
  const Ending ending = space.Shell("/usr/bin/time -f %M occ-spatch fill a.brep -o b.brep");
  state.counters["MB"] = std::stod(ending.err) / 1024;
}

/// The middles of the cells of a grid on the unit square.
std::vector<gp_XY> GridOf(int count, double& spacing) {
  const int across = static_cast<int>(std::ceil(std::sqrt(count)));
  spacing = 1.0 / across;
  std::vector<gp_XY> points(count);
  for (int k = 0; k < count; ++k) {
    const std::div_t cell = std::div(k, across);
    points[k] = spacing * gp_XY(cell.quot + 0.5, cell.rem + 0.5);
  }
  return points;
}

void EdgesOfAWindow(benchmark::State& state) {
  Grow(state, Windowed(Sphere(),
                       {WireOf(RandomOutline(static_cast<int>(state.range(0)), 25, 0.02, 1), 10)}));
}

void IslandsOfAPlane(benchmark::State& state) {
  BRepBuilderAPI_MakeFace plate(WireOf({{{0, 0}}, {{500, 0}}, {{500, 500}}, {{0, 500}}}, 0));
  double spacing = 0;
  for (const gp_XY& point : GridOf(static_cast<int>(state.range(0)), spacing))
    plate.Add(TopoDS::Wire(Circle(500 * point, 150 * spacing, 0).Reversed()));
  BRepPrimAPI_MakePrism solid(plate.Face(), gp_Vec(0, 0, 5));
  Grow(state, Without(solid.Shape(), {TopoDS::Face(solid.LastShape())}));
}

void WindowsInASheet(benchmark::State& state) {
  TopoDS_Face sheet = FreeFormFace();
  double spacing = 0;
  for (const gp_XY& point : GridOf(static_cast<int>(state.range(0)), spacing))
    sheet = WithWindow(sheet, Window(5, point, {0.3 * spacing, 0.3 * spacing}));
  Grow(state, sheet);
}

void CrackedFaces(benchmark::State& state) {
  Grow(state, MakeCompound(Shaken(TiledBlock(static_cast<int>(state.range(0))), 0.01, 1)));
}

BENCHMARK(CrackedFaces)->Arg(1000)->Arg(10000)->Unit(benchmark::kMillisecond);
BENCHMARK(EdgesOfAWindow)->Arg(40)->Arg(400)->Arg(4000)->Unit(benchmark::kMillisecond);
BENCHMARK(IslandsOfAPlane)->Arg(20)->Arg(200)->Arg(2000)->Unit(benchmark::kMillisecond);
BENCHMARK(WindowsInASheet)->Arg(10)->Arg(100)->Arg(1000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
