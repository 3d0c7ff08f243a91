#include "occ_spatch/brep/rims.hpp"

#include <algorithm>

#include <TopoDS.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/convert/adapt.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// The vertex at which each side starts.
std::vector<TopoDS_Vertex> MakeCorners(const std::vector<Side>& sides) {
  DisjointSets same(Size(sides));
  for (int s = 0; s < Size(sides); ++s) {
    if (sides[s].collapsed) same.Unite(s, sides[s].next);
    if (sides[s].partner >= 0) same.Unite(s, sides[sides[s].partner].next);
  }
  std::vector<TopoDS_Vertex> corners(sides.size());
  for (int s = 0; s < Size(sides); ++s) {
    const int first = same.Find(s);
    corners[s] = first == s ? MakeVertex(Projected(sides[s].curve.front())) : corners[first];
  }
  return corners;
}

SplineCurve WithinDegree(const BezierCurve& curve, const Options& options) {
  const int degree = Size(curve) - 1;
  if (degree <= DegreeLimit(options)) return {{degree}, curve, 0};
  SplineCurve fit = FitCurve([&](double t) { return PointOn(curve, t); },
                             {std::min(options.max_degree, 9)}, options.tolerance / 4, 2000);
  if (fit.error > options.tolerance) {
    throw Error(ErrorCode::NoSoundForm,
                Text("the tolerance ", options.tolerance,
                     " mm is out of reach for an edge; the best was ", fit.error, " mm"));
  }
  return fit;
}

/// The edges of a side, along it, each on an equal share of its parameter.
struct Chain {
  std::vector<TopoDS_Edge> edges;
  double error = 0;
};

Chain MakeChain(const Side& side, const TopoDS_Vertex& first, const TopoDS_Vertex& last, bool halve,
                const Options& options) {
  std::vector<TopoDS_Vertex> vertices{first, last};
  if (halve) {
    vertices.insert(vertices.begin() + 1,
                    side.collapsed ? first : MakeVertex(PointOn(side.curve, 0.5)));
  }
  Chain chain;
  const double step = halve ? 0.5 : 1;
  for (int k = 0; k + 1 < Size(vertices); ++k) {
    Handle(Geom_Curve) curve;
    if (!side.collapsed) {
      const SplineCurve spline =
          WithinDegree(Segment(side.curve, k * step, (k + 1) * step), options);
      curve = MakeCurve(spline.poles, spline.knots);
      chain.error = std::max(chain.error, spline.error);
    }
    chain.edges.push_back(MakeEdge(curve, vertices[k], vertices[k + 1]));
  }
  return chain;
}

/// The chain as side `index` of a patch sees it.
std::vector<RimEdge> Follow(const Chain& chain, bool backwards, const Layout& layout, int index,
                            double error) {
  std::vector<RimEdge> edges;
  const int count = Size(chain.edges);
  for (int k = 0; k < count; ++k) {
    const double from = 1.0 * k / count;
    const double to = (k + 1.0) / count;
    const Trim trim = Locate(layout, index, (from + to) / 2).trim;
    edges.push_back(
        {backwards ? TopoDS::Edge(chain.edges[count - 1 - k].Reversed()) : chain.edges[k],
         (from + to) / 2, MakeCurve2d(backwards ? trim.Part(to, from) : trim.Part(from, to)),
         error});
  }
  return edges;
}

}  // namespace

std::vector<Rim> MakeRims(const std::vector<Side>& sides, std::vector<Surfaces>& surfaces,
                          const Options& options) {
  const std::vector<TopoDS_Vertex> corners = MakeCorners(sides);
  const auto is_split = [&](int s) { return s >= 0 && surfaces[sides[s].patch].faces.size() > 1; };
  // Of two partners, the one with the lower degree gives the curve.
  const auto owner = [&](int s) {
    const int other = sides[s].partner;
    const auto rank = [&](int t) { return std::pair(sides[t].curve.size(), t); };
    return other >= 0 && rank(other) < rank(s) ? other : s;
  };

  std::vector<Chain> chains(sides.size());
  std::vector<Rim> rims(surfaces.size());
  for (int s = 0; s < Size(sides); ++s) {
    Surfaces& patch = surfaces[sides[s].patch];
    const int o = owner(s);
    if (chains[o].edges.empty()) {
      chains[o] = WithContext(patch.report.name, [&] {
        return MakeChain(sides[o], corners[o], corners[sides[o].next],
                         is_split(s) || is_split(sides[s].partner), options);
      });
    }
    patch.report.deviation = std::max(patch.report.deviation, chains[o].error);
    const double error = patch.error + 1.25 * (chains[o].error + (o == s ? 0 : sides[s].gap));
    Rim& rim = rims[sides[s].patch];
    rim.push_back(Follow(chains[o], o != s, patch.layout, Size(rim), error));
  }
  return rims;
}

}  // namespace occ_spatch
