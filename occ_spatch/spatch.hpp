#pragma once

#include <array>
#include <string>
#include <vector>

#include <gp_Pnt.hxx>
#include <gp_Pnt2d.hxx>
#include <gp_Vec.hxx>

#include "occ_spatch/error.hpp"
#include "occ_spatch/export.hpp"

namespace occ_spatch {

/// A regular S-patch (Loop and DeRose, 1989) with n sides and depth d, polynomial or rational.
///
/// The domain is the regular polygon with the vertices Vᵢ = (cos 2πi/n, sin 2πi/n). Side i joins Vᵢ
/// to Vᵢ₊₁, and the corners run counter-clockwise about the normal. A control point's label is n
/// non-negative integers that add up to d; the corner at Vᵢ has d at position i.
class OCC_SPATCH_API SPatch {
 public:
  /// The name of one control point.
  using Label = std::vector<int>;
  /// A point with its weight, as (wx, wy, wz, w).
  using Homogeneous = std::array<double, 4>;

  /// A point of the surface, with its derivatives along the domain's x and y.
  struct Derivatives {
    gp_Pnt point;
    gp_Vec dx;
    gp_Vec dy;
  };

  /// All labels, in the order that control points are given and kept: descending lexicographic,
  /// from (d, 0, …, 0) to (0, …, 0, d).
  /// @throws Error outside 3 to 32 sides, depth 1 to 40, or 500,000 control points.
  static std::vector<Label> Labels(int sides, int depth);

  /// Takes one point for each of `Labels(sides, depth)`, and as many weights or none.
  /// @throws Error for a wrong count, a coordinate beyond ±1e9, a weight outside 1e-9 to 1e9, or a
  /// surface that collapses to a point or a curve.
  SPatch(int sides, int depth, const std::vector<gp_Pnt>& points,
         const std::vector<double>& weights = {});

  /// The same from homogeneous points, which are kept bit for bit.
  static SPatch FromNet(int sides, int depth, std::vector<Homogeneous> net);

  /// The number of sides, n.
  int Sides() const { return sides_; }
  /// The depth d, which is the degree of the boundary curves.
  int Depth() const { return depth_; }
  /// Whether the weights differ from each other.
  bool IsRational() const;

  /// The control points, in the order of `Labels`.
  const std::vector<Homogeneous>& Net() const { return net_; }
  /// One control point. @throws Error if the patch has no such label.
  gp_Pnt Point(const Label& label) const;
  /// The d + 1 Bézier points of a side, whose parameter runs evenly from Vᵢ to Vᵢ₊₁. The number of
  /// the side is taken modulo n.
  std::vector<Homogeneous> Boundary(int side) const;

  /// The surface at a point of the domain polygon. Outside it, the result may not be finite.
  gp_Pnt Value(const gp_Pnt2d& at) const;
  /// The same with first derivatives; `dx` × `dy` is along the normal.
  Derivatives D1(const gp_Pnt2d& at) const;

  /// What reports and errors call this patch. Readers name it after its file.
  const std::string& Name() const { return name_; }
  /// Sets that name, in UTF-8.
  void SetName(std::string name) { name_ = std::move(name); }

 private:
  SPatch() = default;

  int sides_ = 0;
  int depth_ = 0;
  std::vector<Homogeneous> net_;
  std::string name_;
};

}  // namespace occ_spatch
