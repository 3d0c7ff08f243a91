#include "occ_spatch/brep/face_measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <NCollection_Array1.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/brep/face_bounds.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {
namespace {

// Gauss and Legendre's rule of five points on [-1, 1], as places and weights.
constexpr std::array<std::array<double, 2>, 5> kGaussRule{{{-0.906179845938664, 0.236926885056189},
                                                           {-0.538469310105683, 0.478628670499366},
                                                           {0, 0.568888888888889},
                                                           {0.538469310105683, 0.478628670499366},
                                                           {0.906179845938664, 0.236926885056189}}};
// The rule gets at least this many pieces across a face and along an edge, which is enough for a
// whole circle, and for one span of degree 25.
constexpr int kLeastGaussPieces = 8;
// More spans than this are too smooth for their knots to matter.
constexpr int kMostGaussPieces = 64;

/// The ends of the pieces of a range: its knots, and more where those are far apart.
std::vector<double> GaussBreaks(double first, double last,
                                const NCollection_Array1<double>& knots) {
  std::vector<double> ends;
  for (const double knot : knots) {
    if (knot > first && knot < last) ends.push_back(knot);
  }
  ends.push_back(last);
  const std::size_t stride = (ends.size() + kMostGaussPieces - 1) / kMostGaussPieces;
  std::vector<double> breaks{first};
  for (std::size_t k = (ends.size() - 1) % stride; k < ends.size(); k += stride) {
    const double from = breaks.back();
    const int pieces =
        static_cast<int>(std::ceil(kLeastGaussPieces * (ends[k] - from) / (last - first)));
    for (int p = 1; p <= pieces; ++p) breaks.push_back(from + (ends[k] - from) * p / pieces);
  }
  return breaks;
}

/// Calls `add(place, weight)` for each point of the rule, from the first break up to `end`.
template <class Add>
void ForGaussPoints(const std::vector<double>& breaks, double end, const Add& add) {
  for (std::size_t k = 1; k < breaks.size() && breaks[k - 1] < end; ++k) {
    const double half = (std::min(breaks[k], end) - breaks[k - 1]) / 2;
    for (const auto& [place, weight] : kGaussRule)
      add(breaks[k - 1] + half * (1 + place), half * weight);
  }
}

template <class Adaptor>
NCollection_Array1<double> KnotsOfCurve(const Adaptor& curve) {
  NCollection_Array1<double> knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
  curve.Intervals(knots, GeomAbs_CN);
  return knots;
}

class FaceIntegrator {
 public:
  explicit FaceIntegrator(const TopoDS_Face& face)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        surface_(face_),
        box_(ParameterBoxOf(face_)) {
    NCollection_Array1<double> none(1, 1);
    none.Init(0);
    u_breaks_ = GaussBreaks(box_.low.X(), box_.high.X(), none);
    v_breaks_ = GaussBreaks(box_.low.Y(), box_.high.Y(), none);
    const BRepAdaptor_Surface adaptor(face_, /*bounded*/ false);
    if (adaptor.GetType() != GeomAbs_OffsetSurface) {
      NCollection_Array1<double> u(1, adaptor.NbUIntervals(GeomAbs_CN) + 1);
      NCollection_Array1<double> v(1, adaptor.NbVIntervals(GeomAbs_CN) + 1);
      adaptor.UIntervals(u, GeomAbs_CN);
      adaptor.VIntervals(v, GeomAbs_CN);
      u_breaks_ = GaussBreaks(box_.low.X(), box_.high.X(), u);
      v_breaks_ = GaussBreaks(box_.low.Y(), box_.high.Y(), v);
    }
    origin_ = surface_.At((box_.low + box_.high) / 2).point;
  }

  FaceMeasures Measure() {
    for (TopExp_Explorer it(face_, TopAbs_EDGE); it.More(); it.Next())
      AddEdge(TopoDS::Edge(it.Current()));
    if (!TopExp_Explorer(face_, TopAbs_EDGE).More())
      ForGaussPoints(v_breaks_, box_.high.Y(), [&](double v, double dv) {
        AddRow({box_.high.X(), v}, dv);
      });
    const gp_XYZ offset = sum_.area == 0 ? gp_XYZ() : sum_.centroid / sum_.area;
    sum_.centroid = origin_ + offset;
    sum_.cone -= sum_.vector_area.Dot(offset) / 3;
    return sum_;
  }

 private:
  void AddEdge(const TopoDS_Edge& edge) {
    double first = 0;
    double last = 0;
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face_, first, last);
    if (!pcurve || first >= last || edge.Orientation() > TopAbs_REVERSED) return;
    const double sense = edge.Orientation() == TopAbs_REVERSED ? -1 : 1;
    const Geom2dAdaptor_Curve curve(pcurve, first, last);
    ForGaussPoints(BreaksAlong(curve), last, [&](double t, double dt) {
      gp_Pnt2d uv;
      gp_Vec2d slope;
      curve.D1(t, uv, slope);
      const Jet jet = surface_.At(uv.XY());
      sum_.perimeter += (jet.du * slope.X() + jet.dv * slope.Y()).Modulus() * dt;
      if (slope.Y() != 0) AddRow(uv.XY(), sense * slope.Y() * dt);
    });
  }

  /// Those of the curve's own knots. A straight one gets those of the surface that it crosses.
  std::vector<double> BreaksAlong(const Geom2dAdaptor_Curve& curve) const {
    const double first = curve.FirstParameter();
    const double last = curve.LastParameter();
    std::vector<double> breaks = GaussBreaks(first, last, KnotsOfCurve(curve));
    const std::size_t own = breaks.size();
    for (std::size_t k = 1; k < own; ++k) {
      const double from = curve.Value(breaks[k - 1]).Y();
      const double to = curve.Value(breaks[k]).Y();
      for (const double v : v_breaks_) {
        if ((v - from) * (v - to) < 0)
          breaks.push_back(breaks[k - 1] + (breaks[k] - breaks[k - 1]) * (v - from) / (to - from));
      }
    }
    std::sort(breaks.begin(), breaks.end());
    return breaks;
  }

  /// Adds the strip of this height from the left of the box to a point of the boundary.
  void AddRow(const gp_XY& end, double height) {
    ForGaussPoints(u_breaks_, end.X(), [&](double u, double du) {
      const Jet jet = surface_.At({u, end.Y()});
      const gp_XYZ normal = jet.du ^ jet.dv;
      const double area = normal.Modulus() * du * height;
      sum_.area += area;
      sum_.centroid += (jet.point - origin_) * area;
      sum_.vector_area += normal * (du * height);
      sum_.cone += normal.Dot(jet.point - origin_) * du * height / 3;
    });
  }

  TopoDS_Face face_;
  FaceSurface surface_;
  ParameterBox box_;
  std::vector<double> u_breaks_;
  std::vector<double> v_breaks_;
  gp_XYZ origin_;  // On the surface, so that the sums lose no digits far from the model's origin.
  FaceMeasures sum_;  // Until the end, its centroid and its cone are moments about that point.
};

}  // namespace

FaceMeasures FaceMeasures::Transformed(const gp_Trsf& placement) const {
  const double scale = placement.ScaleFactor();
  return {area * scale * scale, gp_Pnt(centroid).Transformed(placement).XYZ(),
          gp_Vec(vector_area).Transformed(placement).XYZ() * scale, cone * scale * scale * scale,
          perimeter * std::abs(scale)};
}

FaceMeasures MeasureFace(const TopoDS_Face& face) {
  const FaceMeasures measures = FaceIntegrator(face).Measure();
  return face.Orientation() == TopAbs_REVERSED ? measures.Reversed() : measures;
}

}  // namespace occ_spatch
