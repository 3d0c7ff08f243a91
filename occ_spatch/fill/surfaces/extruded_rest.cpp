#include "occ_spatch/fill/surfaces/extruded_rest.hpp"

#include <algorithm>
#include <cmath>

#include <BRepLib_MakeEdge.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomProjLib.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_TrimmedCurve.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/candidate/trimming.hpp"

namespace occ_spatch {
namespace {

// Edges share a plane within this share of the gap, which leaves some for the choice of that plane.
constexpr double kInPlaneShare = 0.5;

/// A vertex of the rim, and the line from there to the plane.
struct Post {
  TopoDS_Vertex foot;
  TopoDS_Edge line;  ///< Null if the vertex is its own foot.
};

class Extruder {
 public:
  Extruder(const gp_Pln& plane, const RimStrokes& rim, Patchwork& work, Plans& plans)
      : plane_(plane), rim_(rim), work_(work), plans_(plans) {}

  std::vector<TopoDS_Edge> Run(const std::vector<int>& row) {
    std::vector<TopoDS_Edge> shadows;
    Post start{work_.VertexAt(rim_.ids[row.front()]), {}};
    for (auto first = row.begin(), last = first; first != row.end(); first = last) {
      while (last != row.end() && HasStraightShadow({first, last + 1})) ++last;
      const bool flat = last != first;
      if (!flat) ++last;
      const TopoDS_Vertex top = work_.VertexAt(rim_.ids[rim_.Next(last[-1])]);
      const Post end = last == row.end() ? Post{top, {}} : PostUnder(top);
      if (Between(start.foot, end.foot) <= rim_.problem.limits.gap) return {};
      shadows.push_back(flat ? BRepLib_MakeEdge(start.foot, end.foot).Edge()
                             : ShadowOf(rim_.Source(*first), start.foot, end.foot));
      if (!AddFace({first, last}, flat, start, end, shadows.back())) return {};
      start = end;
    }
    return shadows;
  }

 private:
  static double Between(const TopoDS_Vertex& a, const TopoDS_Vertex& b) {
    return BRep_Tool::Pnt(a).Distance(BRep_Tool::Pnt(b));
  }
  gp_XYZ Normal() const { return plane_.Axis().Direction().XYZ(); }
  double Height(const gp_XYZ& point) const { return (point - plane_.Location().XYZ()) * Normal(); }
  gp_XYZ Foot(const gp_XYZ& point) const { return point - Height(point) * Normal(); }

  bool HasStraightShadow(const std::vector<int>& edges) const {
    const gp_XYZ from = rim_.traces[edges.front()].front().point;
    const gp_XYZ across = Normalized(Normal() ^ (rim_.traces[edges.back()].back().point - from));
    return std::all_of(edges.begin(), edges.end(), [&](int e) {
      return std::all_of(rim_.traces[e].begin(), rim_.traces[e].end(), [&](const TracePoint& at) {
        return std::abs(across * (at.point - from)) <= kInPlaneShare * rim_.problem.limits.gap;
      });
    });
  }

  Post PostUnder(const TopoDS_Vertex& top) const {
    const TopoDS_Vertex foot = MakeVertex(Foot(BRep_Tool::Pnt(top).XYZ()));
    if (Between(top, foot) <= rim_.problem.limits.gap) return {top, {}};
    BRep_Builder().UpdateVertex(foot, BRep_Tool::Tolerance(top));
    return {foot, BRepLib_MakeEdge(top, foot).Edge()};
  }

  /// The projection of an edge, on the same parameter.
  TopoDS_Edge ShadowOf(const BoundaryEdge& edge, TopoDS_Vertex from, TopoDS_Vertex to) const {
    const bool forward = edge.Parameter(0) < edge.Parameter(1);
    const auto [low, high] = std::minmax({edge.Parameter(0), edge.Parameter(1)});
    const Handle(Geom_Curve) curve =
        GeomProjLib::ProjectOnPlane(new Geom_TrimmedCurve(edge.Curve(), low, high, true, false),
                                    new Geom_Plane(plane_), Normal(), /*same parameter*/ true);
    if (!forward) std::swap(from, to);
    const BRep_Builder builder;
    TopoDS_Edge shadow;
    builder.MakeEdge(shadow, curve, kConfusion);
    builder.Add(shadow, from.Oriented(TopAbs_FORWARD));
    builder.Add(shadow, to.Oriented(TopAbs_REVERSED));
    builder.Range(shadow, low, high);
    return forward ? shadow : TopoDS::Edge(shadow.Reversed());
  }

  bool AddFace(const std::vector<int>& edges, bool flat, const Post& start, const Post& end,
               const TopoDS_Edge& shadow) {
    std::vector<EdgeId> ids;
    ids.reserve(edges.size());
    for (const int e : edges) ids.push_back(rim_.ids[e]);
    std::vector<TopoDS_Edge> inner{TopoDS::Edge(shadow.Reversed())};
    if (!end.line.IsNull()) inner.push_back(end.line);
    if (!start.line.IsNull()) inner.push_back(TopoDS::Edge(start.line.Reversed()));
    return work_.AddFace(ids, inner, [&](const Problem& part, const Judge& judge) {
      const Problem creased = WithAutomaticSides(part, Continuity::G0);
      Judge own = judge.Aside(creased);
      if (flat) return ProposePlane(creased, own, plans_);
      return own.Submit(Extrusion(creased, rim_.Source(edges.front()), start, end)).accepted;
    });
  }

  /// Its places are known, and must not be sought: the surface is singular where the profile meets
  /// the plane squarely, as on any smooth half model.
  Candidate Extrusion(const Problem& part, const BoundaryEdge& profile, const Post& start,
                      const Post& end) const {
    const bool forward = profile.Parameter(0) < profile.Parameter(1);
    const gp_XYZ way = (forward == (Height(profile.Point(0.5)) < 0) ? 1 : -1) * Normal();
    const auto place = [&](const BoundaryEdge& edge, double share) {
      const double u = edge.Edge().IsSame(start.line) ? profile.Parameter(0)
                       : edge.Edge().IsSame(end.line) ? profile.Parameter(1)
                                                      : edge.Parameter(share);
      return gp_XY(u, (edge.Point(share) - profile.Curve()->Value(u).XYZ()) * way);
    };
    Candidate candidate =
        TrimAlong(part, new Geom_SurfaceOfLinearExtrusion(profile.Curve(), way), place);
    candidate.kind = FillSurface::Extrusion;
    candidate.report = ReportOn(candidate.faces);
    return candidate;
  }

  gp_Pln plane_;
  const RimStrokes& rim_;
  Patchwork& work_;
  Plans& plans_;
};

}  // namespace

std::vector<TopoDS_Edge> ExtrudeOnto(const gp_Pln& plane, const RimStrokes& rim,
                                     const std::vector<int>& row, Patchwork& work, Plans& plans) {
  return Extruder(plane, rim, work, plans).Run(row);
}

}  // namespace occ_spatch
