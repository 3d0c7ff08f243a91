// Beside BRepOffsetAPI_MakeFilling, on one thread, measured by projection.

#include <algorithm>
#include <array>
#include <benchmark/benchmark.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/base/size.hpp"
#include "tests/support/outlines.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/patches.hpp"
#include "tests/support/peer.hpp"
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

enum class Filler { Ours, PeerAtOurLimits, PeerAtDefaults, OursExact };

/// Null if it fails.
TopoDS_Shape Fill(const Rim& rim, Filler filler) {
  if (filler != Filler::Ours && filler != Filler::OursExact)
    return MakeFilling(rim,
                       filler == Filler::PeerAtDefaults ? PeerLimits::Defaults : PeerLimits::Ours);
  FillOptions options;
  options.continuity = Continuity::G1;
  options.conversion.parallel = false;
  if (filler == Filler::Ours) options.surface = SurfaceChoice::Fitted;
  try {
    return HoleFiller(rim, options).Shape();
  } catch (const Error&) {
    return {};
  }
}

/// The last argument of each benchmark.
Filler FillerOf(benchmark::State& state, int argument) {
  constexpr std::array<const char*, 4> kNames{"occ_spatch, fitted", "MakeFilling at our limits",
                                              "MakeFilling at its defaults", "occ_spatch"};
  state.SetLabel(kNames.at(state.range(argument)));
  return static_cast<Filler>(state.range(argument));
}

/// Either way of facing counts as tangent, since MakeFilling does not promise one.
Joint Measure(const TopoDS_Shape& filling, const Rim& rim) {
  if (filling.IsNull()) return {1e9, 180};
  Joint best{1e9, 180};
  for (const TopoDS_Shape& faced : {filling, filling.Reversed()}) {
    const Projector project(faced);
    Joint worst;
    for (const SupportedEdge& side : rim) {
      const Joint joint = MeasureJoint(side.edge, side.face, project, 25);
      worst = {std::max(worst.gap, joint.gap), std::max(worst.kink, joint.kink)};
    }
    if (worst.kink <= best.kink) best = worst;
  }
  return best;
}

void CountJoint(benchmark::State& state, const TopoDS_Shape& face, const Rim& rim) {
  const Joint joint = Measure(face, rim);
  state.counters["gap"] = joint.gap;
  state.counters["kink"] = joint.kink;
}

void Frame(benchmark::State& state) {
  const std::vector<Ribbon> frame =
      RandomFrame(std::vector(state.range(0), static_cast<int>(state.range(1))), 1);
  const Rim rim = Surround(frame);
  const Filler filler = FillerOf(state, 2);
  TopoDS_Shape face;
  for ([[maybe_unused]] auto step : state)
    face = filler == Filler::Ours ? Converter(FromRibbons(frame)).Face() : Fill(rim, filler);
  CountJoint(state, face, rim);
}

BENCHMARK(Frame)->ArgsProduct({{5, 6}, {3, 5}, {0, 2}})->Unit(benchmark::kMillisecond);

/// Fills the last hole of a model from its edges and their faces.
void OneHole(benchmark::State& state, const TopoDS_Shape& model, Filler filler, const Body& body) {
  HoleFiller closed(model);
  const Rim rim = Surroundings(closed.Shape(), closed.Report().back().faces.at(0));
  TopoDS_Shape face;
  for ([[maybe_unused]] auto step : state) face = Fill(rim, filler);
  CountJoint(state, face, rim);
  if (face.IsNull()) return;
  const Middle middle = MeasureMiddle(TopoDS::Face(face), body.distance);
  state.counters[body.distance ? "deviation" : "least_radius"] =
      body.distance ? middle.deviation : middle.least_radius;
}

void WindowIn(benchmark::State& state, Body (*make)()) {
  const int sides = static_cast<int>(state.range(0));
  const Body body = make();
  OneHole(state, Windowed(body, {WireOf(RandomOutline(sides, 25, 0, sides), 10)}),
          FillerOf(state, 1), body);
}

BENCHMARK_CAPTURE(WindowIn, sphere, Sphere)
    ->ArgsProduct({{5, 6, 8, 10}, {0, 1, 2, 3}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(WindowIn, cylinder, Cylinder)
    ->ArgsProduct({{5}, {0, 1, 2, 3}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(WindowIn, torus, Ring)
    ->ArgsProduct({{6}, {0, 1, 2, 3}})
    ->Unit(benchmark::kMillisecond);

void Setback(benchmark::State& state, bool chords) {
  OneHole(state, SetbackCorner({5, 5, 5}, {10, 10, 10}, chords), FillerOf(state, 0), {});
}

BENCHMARK_CAPTURE(Setback, curves, false)->DenseRange(0, 3)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Setback, chords, true)->DenseRange(0, 3)->Unit(benchmark::kMillisecond);

void Holes(benchmark::State& state, const char* name) {
  const TopoDS_Shape part = ReadShape(RealPart(name));
  const std::vector<TopoDS_Face> originals = RemovableFaces(part);
  std::vector<Rim> rims(originals.size());
  for (int k = 0; k < Size(rims); ++k) rims[k] = Surroundings(part, originals[k]);
  const Filler filler = FillerOf(state, 0);
  std::vector<TopoDS_Shape> fillings(rims.size());
  for ([[maybe_unused]] auto step : state) {
    for (int k = 0; k < Size(rims); ++k) fillings[k] = Fill(rims[k], filler);
  }
  std::vector<double> deviations;
  state.counters["holes"] = Size(rims);
  for (int k = 0; k < Size(rims); ++k) {
    const Joint joint = Measure(fillings[k], rims[k]);
    if (joint.gap > 1e-3 || joint.kink > 0.1) continue;
    const Projector original(originals[k]);
    const auto distance = [&](const gp_Pnt& point) { return original(point).distance; };
    deviations.push_back(MeasureMiddle(TopoDS::Face(fillings[k]), distance, 7).deviation);
  }
  state.counters["closed"] = Size(deviations);
  if (deviations.empty()) return;
  std::sort(deviations.begin(), deviations.end());
  state.counters["median_deviation"] = deviations[deviations.size() / 2];
  state.counters["worst_deviation"] = deviations.back();
}

BENCHMARK_CAPTURE(Holes, bottle, "bottle.brep")->DenseRange(0, 3)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Holes, Top, "Top.brep")->DenseRange(0, 3)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(Holes, Bottom, "Bottom.brep")->DenseRange(0, 3)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
