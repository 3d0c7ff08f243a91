#pragma once

// An IGES file by its own numbers and the formulas of the standard, version 5.3. No reader of
// OCCT's is used, since those mend or repeat the faults of its writers.

#include <map>
#include <string>
#include <vector>

#include <gp_Pnt.hxx>

namespace occ_spatch::test {

struct IgesEntity {
  int type = 0;
  int form = 0;
  int matrix = 0;  ///< The directory entry of its transformation, or 0.
  bool independent = false;
  std::vector<double> parameters;  ///< The type comes first.

  int At(int k) const { return static_cast<int>(parameters.at(k)); }
  gp_XYZ Triple(int k) const {
    return {parameters.at(k), parameters.at(k + 1), parameters.at(k + 2)};
  }
};

/// The largest misses in a file. Lengths are in its unit.
struct IgesMisses {
  double pcurve = 0;   ///< Of a 2D curve, on its surface, from the 3D curves of its edge or loop.
  double surface = 0;  ///< Of a 3D curve from an elementary surface that it bounds.
  double vertex = 0;   ///< Of an edge's end from its vertex, or from the next curve of its loop.
  double trim = 0;     ///< Of a 2D curve's end from the next one's start, on the surface.
  int invalid = 0;  ///< Entities whose numbers the standard forbids, and loops that run backwards.
  int curves = 0;   ///< How many were looked at.

  double Largest() const;
};

class IgesText {
 public:
  explicit IgesText(const std::string& text);

  /// By the numbers of their directory entries.
  const std::map<int, IgesEntity>& Entities() const { return entities_; }

  /// The point of a line, an arc or a B-spline at a share of its range.
  gp_XYZ CurvePoint(int curve, double share) const;

  IgesMisses Misses() const;

 private:
  std::pair<double, double> RangeOf(int curve) const;
  gp_XYZ SurfacePoint(int surface, const gp_XYZ& uv) const;
  /// The distance from an elementary surface; 0 for any other.
  double DistanceFrom(int surface, const gp_XYZ& point) const;
  double DistanceFromCurves(const std::vector<int>& curves, const gp_XYZ& point) const;
  std::vector<int> PiecesOf(int curve) const;
  void CheckCurves(int surface, const std::vector<int>& curves, const std::vector<int>& pcurves,
                   IgesMisses& misses) const;
  void CheckTrim(const IgesEntity& trim, bool is_outer, IgesMisses& misses) const;
  void CheckLoop(int surface, const IgesEntity& loop, IgesMisses& misses) const;

  std::map<int, IgesEntity> entities_;
};

}  // namespace occ_spatch::test
