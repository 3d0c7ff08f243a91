#include "occ_spatch/subd/limit_shells.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include <BRep_Builder.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/mesh_volume.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

/// Where the derivatives are this near to parallel, as at a vertex of valence 2, rounding decides
/// the normal.
constexpr double kSingularSine = 1e-6;
/// Points in each span of an edge at which its faces are compared.
constexpr int kJointSamples = 3;

/// A part of a rectangle's side, from one vertex of the result to the next.
struct SideRun {
  int face = 0;
  int side = 0;
  int first = 0;  ///< Half-edges.
  int last = 0;
  gp_XY start;  ///< In the parameters of the face.
  int length = 0;

  gp_XY Direction() const {
    const double sign = side < 2 ? 1 : -1;
    return side % 2 == 0 ? gp_XY(sign, 0) : gp_XY(0, sign);
  }
  gp_XY At(double t) const { return start + t * Direction(); }
};

std::vector<SideRun> SideRuns(const ControlMesh& mesh, const std::vector<QuadGrid>& rectangles) {
  std::vector<bool> is_corner(mesh.Vertices());
  for (const QuadGrid& quads : rectangles) {
    for (int side = 0; side < 4; ++side) is_corner[mesh.From(SideOf(quads, side).front())] = true;
  }
  std::vector<SideRun> runs;
  for (int f = 0; f < Size(rectangles); ++f) {
    gp_XY place;
    for (int side = 0; side < 4; ++side) {
      for (const int h : SideOf(rectangles[f], side)) {
        if (is_corner[mesh.From(h)]) runs.push_back({f, side, h, h, place, 0});
        runs.back().last = h;
        place = runs.back().At(++runs.back().length);
      }
    }
  }
  return runs;
}

/// The boundary of a surface along a run, on the parameters from 0 to its length.
Handle(Geom_BSplineCurve) CurveAlong(const Geom_BSplineSurface& surface, const SideRun& run) {
  const bool along_u = run.side % 2 == 0;
  const auto [u, v] = kSquareCorners[run.side];
  NCollection_Array1<gp_Pnt> poles(1, along_u ? surface.NbUPoles() : surface.NbVPoles());
  for (int k = 1; k <= poles.Upper(); ++k) {
    poles(k) = along_u ? surface.Pole(k, v == 0 ? 1 : surface.NbVPoles())
                       : surface.Pole(u == 0 ? 1 : surface.NbUPoles(), k);
  }
  Handle(Geom_BSplineCurve) curve = new Geom_BSplineCurve(
      poles, along_u ? surface.UKnots() : surface.VKnots(),
      along_u ? surface.UMultiplicities() : surface.VMultiplicities(), surface.UDegree());
  const int axis = along_u ? 1 : 2;
  const auto [low, high] = std::minmax({run.start.Coord(axis), run.At(run.length).Coord(axis)});
  if (run.length < curve->LastParameter()) curve->Segment(low, high);
  if (run.side >= 2) curve->Reverse();
  NCollection_Array1<double> knots(1, curve->NbKnots());
  for (int k = 1; k <= knots.Upper(); ++k) knots(k) = curve->Knot(k) - low;
  curve->SetKnots(knots);
  return curve;
}

bool HasNormal(const Jet& jet) {
  return jet.du.CrossMagnitude(jet.dv) > kSingularSine * jet.du.Modulus() * jet.dv.Modulus();
}

/// The cones from an apex to a surface's net.
void AddNetCones(const Geom_BSplineSurface& surface, const gp_XYZ& apex, MeshVolume& cones) {
  const auto at = [&](int i, int j) { return surface.Pole(i, j).XYZ() - apex; };
  for (int i = 1; i < surface.NbUPoles(); ++i) {
    for (int j = 1; j < surface.NbVPoles(); ++j) {
      cones.Add((at(i, j) + at(i + 1, j) + at(i, j + 1) + at(i + 1, j + 1)) / 4,
                at(i + 1, j + 1) - at(i, j), at(i, j + 1) - at(i + 1, j));
    }
  }
}

class RectangleJoiner {
 public:
  RectangleJoiner(const ControlMesh& mesh, const std::vector<LimitSpline>& splines,
                  SubdivisionReport& report)
      : mesh_(mesh),
        splines_(splines),
        report_(report),
        wires_(splines.size()),
        pieces_(Size(splines)) {}

  /// The runs of a face come in the order of its wire.
  void Add(const SideRun& run) {
    const auto other = unpaired_.find(mesh_.Twin(run.last));
    if (other == unpaired_.end()) {
      const OpenEdge& made = unpaired_[run.first] = MakeOpenEdge(run);
      wires_[run.face].push_back({made.edge, 0, new Geom2d_Line(run.start, run.Direction()), 0});
      return;
    }
    const OpenEdge& shared = other->second;
    wires_[run.face].push_back({TopoDS::Edge(shared.edge.Reversed()), 0,
                                new Geom2d_Line(run.At(run.length), run.Direction().Reversed()),
                                Measure(shared, run)});
    pieces_.Unite(run.face, shared.run.face);
    unpaired_.erase(other);
  }

  std::vector<LimitPiece> Finish(const std::vector<QuadGrid>& rectangles) {
    std::vector<bool> open(splines_.size());
    for (const auto& [first, edge] : unpaired_) open[pieces_.Find(edge.run.face)] = true;
    std::map<int, std::vector<int>> members;
    for (int f = 0; f < Size(splines_); ++f) members[pieces_.Find(f)].push_back(f);
    std::vector<LimitPiece> pieces;
    for (const auto& [first, indices] : members) {
      MeshVolume cones;
      std::vector<TopoDS_Face> faces;
      for (const int f : indices) {
        faces.push_back(MakeTrimmedFace(splines_[f].surface, {wires_[f]}));
        AddNetCones(*splines_[f].surface, splines_[first].surface->Pole(1, 1).XYZ(), cones);
      }
      if (!open[first] && cones.volume < 0) {
        for (TopoDS_Face& face : faces) face.Reverse();
      }
      pieces.push_back({MakeBody(faces, !open[first]), mesh_.SourceFace(rectangles[first](0, 0))});
      report_.solids += open[first] ? 0 : 1;
    }
    report_.faces = Size(splines_);
    report_.shells = Size(pieces);
    report_.free_edges = Size(unpaired_);
    return pieces;
  }

 private:
  /// An edge that has one face so far, and runs as that face's wire does.
  struct OpenEdge {
    SideRun run;
    Handle(Geom_BSplineCurve) curve;
    TopoDS_Edge edge;
  };

  const TopoDS_Vertex& VertexAt(int vertex, const gp_Pnt& point) {
    TopoDS_Vertex& known = vertices_[vertex];
    if (known.IsNull()) known = MakeVertex(point);
    return known;
  }

  OpenEdge MakeOpenEdge(const SideRun& run) {
    OpenEdge made{run, CurveAlong(*splines_[run.face].surface, run), {}};
    const Geom_BSplineCurve& curve = *made.curve;
    double length = 0;
    for (int k = 1; k < curve.NbPoles(); ++k) length += curve.Pole(k).Distance(curve.Pole(k + 1));
    if (length < 2 * kConfusion) {
      throw CageError(mesh_.SourceFace(run.first),
                      Text("an edge of the surface on face ", mesh_.SourceFace(run.first) + 1,
                           " has no length; merge the vertices that coincide there"));
    }
    const BRep_Builder builder;
    builder.MakeEdge(made.edge, made.curve, kConfusion);
    builder.Add(made.edge,
                VertexAt(mesh_.From(run.first), curve.StartPoint()).Oriented(TopAbs_FORWARD));
    builder.Add(made.edge,
                VertexAt(mesh_.To(run.last), curve.EndPoint()).Oriented(TopAbs_REVERSED));
    return made;
  }

  /// Compares the two faces of an edge, and returns their gap.
  double Measure(const OpenEdge& shared, const SideRun& run) {
    const bool sharp = mesh_.IsSharp(run.first);
    double gap = 0;
    const auto compare = [&](double t) {
      const Jet a = JetAt(*splines_[shared.run.face].surface, shared.run.At(t));
      const Jet b = JetAt(*splines_[run.face].surface, run.At(run.length - t));
      gap = std::max(gap, (a.point - b.point).Modulus());
      if (!sharp && HasNormal(a) && HasNormal(b))
        report_.kink = std::max(report_.kink, Kink(a.Normal(), b.Normal()));
    };
    const Geom_BSplineCurve& curve = *shared.curve;
    for (int span = 1; span < curve.NbKnots(); ++span) {
      for (int k = 0; k < kJointSamples; ++k)
        compare(curve.Knot(span) + (curve.Knot(span + 1) - curve.Knot(span)) * k / kJointSamples);
    }
    compare(run.length);
    report_.sharp_edges += sharp ? 1 : 0;
    report_.gap = std::max(report_.gap, gap);
    return gap;
  }

  const ControlMesh& mesh_;
  const std::vector<LimitSpline>& splines_;
  SubdivisionReport& report_;
  std::vector<std::vector<RimEdge>> wires_;
  DisjointSets pieces_;
  std::unordered_map<int, TopoDS_Vertex> vertices_;
  std::unordered_map<int, OpenEdge> unpaired_;  // By the first half-edge.
};

}  // namespace

std::vector<LimitPiece> JoinRectangles(const ControlMesh& mesh,
                                       const std::vector<QuadGrid>& rectangles,
                                       const std::vector<LimitSpline>& splines,
                                       SubdivisionReport& report) {
  RectangleJoiner joiner(mesh, splines, report);
  for (const SideRun& run : SideRuns(mesh, rectangles)) joiner.Add(run);
  return joiner.Finish(rectangles);
}

}  // namespace occ_spatch
