// Beside BRepOffsetAPI_MakeFilling at its defaults, on one thread, measured by projection.

#include <algorithm>
#include <benchmark/benchmark.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepOffsetAPI_MakeFilling.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/base/size.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/patches.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

using Rim = std::vector<SupportedEdge>;

/// For each ribbon, a face that continues it outwards, with the edge between them.
Rim Surround(const std::vector<Ribbon>& frame) {
  Rim rim;
  for (const Ribbon& ribbon : frame) {
    NCollection_Array2<gp_Pnt> poles(1, Size(ribbon.boundary), 1, 2);
    for (int j = 0; j < Size(ribbon.boundary); ++j) {
      poles(j + 1, 1) = 2 * ribbon.boundary[j].XYZ() - ribbon.inner[j].XYZ();
      poles(j + 1, 2) = ribbon.boundary[j];
    }
    const TopoDS_Face face =
        BRepBuilderAPI_MakeFace(Handle(Geom_Surface)(new Geom_BezierSurface(poles)), 1e-7);
    for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
      double first = 0;
      double last = 0;
      const gp_Pnt middle = BRep_Tool::Curve(TopoDS::Edge(edge), first, last)->Value(0.5);
      if (middle.Distance(CurvePoint(ribbon.boundary, 0.5)) < 1e-9)
        rim.push_back({TopoDS::Edge(edge), face});
    }
  }
  return rim;
}

/// Null if it fails.
TopoDS_Shape MakeFilling(const Rim& rim) {
  try {
    BRepOffsetAPI_MakeFilling filling;
    for (const SupportedEdge& side : rim) filling.Add(side.edge, side.face, GeomAbs_G1);
    filling.Build();
    return filling.IsDone() ? filling.Shape() : TopoDS_Shape();
  } catch (const Standard_Failure&) {
    return {};
  }
}

TopoDS_Shape Fill(const Rim& rim) {
  try {
    return HoleFiller(rim).Shape();
  } catch (const Error&) {
    return {};
  }
}

/// Either way of facing counts as tangent, since MakeFilling does not promise one.
Seam Measure(const TopoDS_Shape& filling, const Rim& rim) {
  if (filling.IsNull()) return {1e9, 180};
  Seam best{1e9, 180};
  for (const TopoDS_Shape& faced : {filling, filling.Reversed()}) {
    const Projector project(faced);
    Seam worst;
    for (const SupportedEdge& side : rim) {
      const Seam seam = MeasureSeam(side.edge, side.face, project, 25);
      worst = {std::max(worst.gap, seam.gap), std::max(worst.kink, seam.kink)};
    }
    if (worst.kink <= best.kink) best = worst;
  }
  return best;
}

void Frame(benchmark::State& state, bool ours) {
  const std::vector<Ribbon> frame =
      RandomFrame(std::vector(state.range(0), static_cast<int>(state.range(1))), 1);
  const Rim rim = Surround(frame);
  TopoDS_Shape face;
  for ([[maybe_unused]] auto step : state)
    face = ours ? Converter(FromRibbons(frame)).Face() : MakeFilling(rim);
  const Seam seam = Measure(face, rim);
  state.counters["gap"] = seam.gap;
  state.counters["kink"] = seam.kink;
}

BENCHMARK_CAPTURE(Frame, occ_spatch, true)
    ->ArgsProduct({{5, 6}, {3, 5}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Frame, MakeFilling, false)
    ->ArgsProduct({{5, 6}, {3, 5}})
    ->Unit(benchmark::kMillisecond);

void Holes(benchmark::State& state, const char* name, TopoDS_Shape (*fill)(const Rim&)) {
  const TopoDS_Shape part = ReadShape(RealPart(name));
  std::vector<Rim> rims;
  for (const TopoDS_Face& face : RemovableFaces(part)) rims.push_back(Surroundings(part, face));
  std::vector<TopoDS_Shape> fillings(rims.size());
  for ([[maybe_unused]] auto step : state)
    std::transform(rims.begin(), rims.end(), fillings.begin(), fill);
  state.counters["holes"] = Size(rims);
  for (int k = 0; k < Size(rims); ++k) {
    const Seam seam = Measure(fillings[k], rims[k]);
    state.counters["closed"] += seam.gap <= 1e-3 && seam.kink <= 0.1 ? 1 : 0;
  }
}

BENCHMARK_CAPTURE(Holes, bottle_occ_spatch, "bottle.brep", Fill)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Holes, bottle_MakeFilling, "bottle.brep", MakeFilling)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Holes, Bottom_occ_spatch, "Bottom.brep", Fill)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Holes, Bottom_MakeFilling, "Bottom.brep", MakeFilling)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
