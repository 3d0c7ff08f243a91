#include "occ_spatch/brep/face_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <TopExp.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/face_bounds.hpp"

namespace occ_spatch {
namespace {

// A foot may lie this share of the parameters outside the face, so that its rim has feet all round.
constexpr double kRoomAround = 0.02;
// From far away, a foot need be only about square: the sine of the angle that it may be off.
constexpr double kMostSlant = 0.05;

/// Halves a chord of a curve while the curve leaves it by more than 1/64 of its length.
void AppendChords(const Geom2d_Curve& curve, double from, double to, const gp_XY& end, int levels,
                  Region::Polygon& polygon) {
  if (levels > 0) {
    const gp_XY chord = end - polygon.back();
    const gp_XY middle = curve.Value((from + to) / 2).XY();
    if (64 * std::abs(chord ^ (middle - polygon.back())) > chord.SquareModulus()) {
      AppendChords(curve, from, (from + to) / 2, middle, levels - 1, polygon);
      AppendChords(curve, (from + to) / 2, to, end, levels - 1, polygon);
      return;
    }
  }
  polygon.push_back(end);
}

Region DomainOf(const TopoDS_Face& oriented, int steps) {
  const TopoDS_Face face = TopoDS::Face(oriented.Oriented(TopAbs_FORWARD));
  std::vector<Region::Polygon> polygons;
  for (const TopoDS_Shape& wire : PartsOf(face, TopAbs_WIRE)) {
    Region::Polygon polygon;
    for (const TopoDS_Edge& edge : EdgesInOrder(TopoDS::Wire(wire), face)) {
      double from = 0;
      double to = 0;
      const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, from, to);
      if (!pcurve) continue;
      if (edge.Orientation() == TopAbs_REVERSED) std::swap(from, to);
      polygon.push_back(pcurve->Value(from).XY());
      const double step = (to - from) / steps;
      for (int k = 1; k <= steps; ++k) {
        const double t = from + k * step;
        AppendChords(*pcurve, t - step, t, pcurve->Value(t).XY(), 4, polygon);
      }
      polygon.pop_back();
    }
    if (!polygon.empty()) polygons.push_back(std::move(polygon));
  }
  return Region(std::move(polygons));
}

}  // namespace

FaceSampler::FaceSampler(const TopoDS_Face& face, int density, int order)
    : FaceSampler(FaceSurface(face), DomainOf(face, density), density, order) {}

FaceSampler::FaceSampler(FaceSurface surface, Region region, int density, int order)
    : surface_(std::move(surface)), region_(std::move(region)) {
  for (Region::Polygon polygon : region_.Polygons()) {
    polygon.push_back(polygon.front());
    wires_.push_back(LineThrough(polygon, order));
  }
  const auto spaced = [&](double k) { return CrowdedAtEnds(k / density); };
  for (const int axis : {1, 2}) {
    const double low = region_.Low().Coord(3 - axis);
    const double extent = region_.High().Coord(3 - axis) - low;
    for (int line = 0; line < density && !wires_.empty(); ++line) {
      gp_XY uv;
      uv.SetCoord(3 - axis, low + extent * spaced(line + 0.5));
      for (const auto& [from, to] : region_.Intervals(axis, uv.Coord(3 - axis))) {
        std::vector<gp_XY> places(density + 1, uv);
        for (int k = 0; k <= density; ++k) places[k].SetCoord(axis, from + (to - from) * spaced(k));
        hatching_.push_back(LineThrough(places, order));
        hatching_.back().width = extent * (spaced(line + 1) - spaced(line));
      }
    }
  }
  if (!box_.IsVoid()) box_.Enlarge(box_.GetGap() + 1e-3 * std::sqrt(box_.SquareExtent()));
  // Islands cut the lines into many, which tell no more of the surface.
  const int stride = 1 + Size(hatching_) / (6 * density);
  int count = 0;
  for (const Line& line : hatching_) {
    for (const Point& point : line.points) {
      if (count++ % stride == 0) seeds_.push_back(point);
    }
  }
}

FaceSampler::Line FaceSampler::LineThrough(const std::vector<gp_XY>& places, int order) {
  Line line;
  line.points.reserve(places.size());
  for (const gp_XY& uv : places) {
    const Jet jet = surface_.At(uv, order);
    if (!line.points.empty()) {
      const Jet& last = line.points.back().jet;
      line.box.Enlarge(last.Normal() * (jet.point - last.point));
    }
    line.box.Add(gp_Pnt(jet.point));
    line.points.push_back({uv, jet});
  }
  box_.Add(line.box);
  return line;
}

double FaceSampler::ConeVolume(const gp_XYZ& apex) const {
  const auto flux = [&](const Jet& jet) {
    return (jet.point - apex).DotCross(jet.du, jet.dv) * (jet.reversed ? -1 : 1);
  };
  double sum = 0;
  for (const Line& line : hatching_) {
    for (auto a = line.points.begin(), b = a + 1; b != line.points.end(); a = b++)
      sum += line.width * (b->uv - a->uv).Modulus() * (flux(a->jet) + flux(b->jet)) / 2;
  }
  return sum / 3 / 2;  // Each way of hatching covers the face once.
}

std::optional<FaceSampler::Point> FaceSampler::Project(const gp_XYZ& point,
                                                       double tolerance) const {
  const Point* nearest = nullptr;
  double least = std::numeric_limits<double>::max();
  for (const Point& seed : seeds_) {
    const double distance = (seed.jet.point - point).SquareModulus();
    if (distance < least) nearest = &seed;
    least = std::min(least, distance);
  }
  if (nearest == nullptr) return std::nullopt;
  const gp_XY margin = kRoomAround * (region_.High() - region_.Low());
  const auto abreast = [&](const Jet& jet) {
    const gp_XYZ miss = point - jet.point;
    const gp_XYZ normal = jet.Normal();
    return normal.SquareModulus() > 0 &&
           normal.CrossMagnitude(miss) <= tolerance + kMostSlant * std::abs(normal * miss);
  };
  Point foot = *nearest;
  const bool found =
      SeekFoot(surface_, point, abreast, foot, region_.Low() - margin, region_.High() + margin);
  return found ? std::optional(foot) : std::nullopt;
}

bool FaceSampler::IsWellInside(const Point& point, double margin) const {
  return region_.Contains(point.uv) && !IsNearRim(point.jet.point, margin);
}

bool FaceSampler::IsNearRim(const gp_XYZ& point, double margin) const {
  for (const Line& line : wires_) {
    const std::vector<Point>& wire = line.points;
    Bnd_Box reach = line.box;
    reach.Enlarge(margin + std::sqrt(reach.SquareExtent()) / 8);
    if (reach.IsOut(gp_Pnt(point))) continue;
    for (int k = 1; k < Size(wire); ++k) {
      const gp_XYZ chord = wire[k].jet.point - wire[k - 1].jet.point;
      const gp_XYZ offset = point - wire[k - 1].jet.point;
      if (chord.SquareModulus() == 0) continue;
      const double along = std::clamp(offset * chord / chord.SquareModulus(), 0.0, 1.0);
      if ((offset - along * chord).Modulus() < margin + chord.Modulus() / 8) return true;
    }
  }
  return false;
}

}  // namespace occ_spatch
