// Faces through networks of curves, beside BRepOffsetAPI_MakeFilling with the same curves.

#include <array>
#include <benchmark/benchmark.h>
#include <cstdlib>

#include <BRepTools.hxx>

#include "occ_spatch/base/text.hpp"
#include "tests/support/peer.hpp"
#include "tests/support/surfacing.hpp"

namespace occ_spatch::test {
namespace {

constexpr std::array<std::array<int, 2>, 4> kSizes{{{3, 3}, {5, 4}, {8, 6}, {12, 8}}};

/// Null if it fails.
TopoDS_Shape FaceThrough(const CurveNetwork& network, int filler) {
  std::vector<SupportedEdge> rim;
  rim.reserve(network.border.size());
  for (const TopoDS_Edge& edge : network.border) rim.push_back({edge, {}});
  if (filler > 0)
    return MakeFilling(rim, filler == 1 ? PeerLimits::Ours : PeerLimits::Defaults, network.inner);
  FillOptions options;
  options.conversion.parallel = false;
  try {
    return HoleFiller(network.Curves(), options).Shape();
  } catch (const Error&) {
    return {};
  }
}

/// The arguments are the size, the seed and the filler. If OCC_SPATCH_NETWORKS names a folder, the
/// networks are written there for gordon.py.
void Network(benchmark::State& state) {
  constexpr std::array<const char*, 3> kNames{"occ_spatch", "MakeFilling at our limits",
                                              "MakeFilling at its defaults"};
  const auto [sections, longitudinals] = kSizes.at(state.range(0));
  const CurveNetwork network =
      SeededNetwork(static_cast<unsigned>(state.range(1)), sections, longitudinals);
  if (const char* folder = std::getenv("OCC_SPATCH_NETWORKS")) {  // NOLINT(concurrency-mt-unsafe)
    BRepTools::Write(
        network.truth,
        Text(folder, '/', sections, '_', longitudinals, '_', state.range(1), ".brep").c_str());
  }
  TopoDS_Shape face;
  for ([[maybe_unused]] const auto run : state)
    face = FaceThrough(network, static_cast<int>(state.range(2)));
  state.SetLabel(Text(sections, 'x', longitudinals, ", ", kNames.at(state.range(2)),
                      face.IsNull() ? ", failed" : ""));
  if (face.IsNull()) return;
  state.counters["off_curves"] =
      std::max(OffCurves(face, network.border), OffCurves(face, network.inner));
  state.counters["off_truth"] = OffTruth(face, network);
}

BENCHMARK(Network)
    ->ArgsProduct({{0, 1, 2, 3}, {0, 1, 2, 3}, {0, 1, 2}})
    ->Iterations(1)
    ->Repetitions(1)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace occ_spatch::test
