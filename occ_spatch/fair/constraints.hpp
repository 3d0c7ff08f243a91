#pragma once

// The rows of fair/fit.hpp that hold a surface to its rim.

#include <vector>

#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fair/normal_equations.hpp"

namespace occ_spatch {

/// The frame and the unit in which a hole is fitted.
struct HoleScale {
  HoleScale(const SampledRim& rim, const Basis& basis);

  gp_XYZ centre;
  double length = 0;  ///< Of the rim.
  double unit = 0;    ///< About its width: for a round hole, the diagonal of its box.
  double radius = 0;  ///< To the farthest sample, in that unit.
  double area = 0;    ///< Of its domain laid flat, in that unit.
};

class Constraints {
 public:
  Constraints(const SampledRim& rim, const Basis& basis, const HoleScale& scale);

  /// Takes in the points to pass through, each from the nearest node of the surface.
  void AddPoints(const Coefficients& surface);

  /// Puts each sample of a guide at the nearest node of the surface.
  void SeatGuides(const Coefficients& surface);
  /// Slides those samples, and gives them soft rows of this weight in place of theirs.
  void PullGuides(const Coefficients& surface, double weight);

  bool HasBulge() const;
  /// Takes note of how fast a surface leaves the rim.
  void KeepSpeeds(const Coefficients& surface);
  /// Adds rows for those speeds times the bulge to the power of `stage`.
  void AddSpeedRows(double stage);

  /// Makes the rows for the first solve, in which the surface's normals and speeds are not known.
  void Guess();
  /// The errors that those rows leave.
  void Estimate(const Coefficients& surface);
  /// Moves each sample to the nearest point that it may take, and measures its errors there.
  void Slide(const Coefficients& surface);
  /// Makes the rows about a surface. With `reweight`, samples near their limits first gain weight.
  void Linearize(const Coefficients& surface, bool reweight);

  /// Adds the rows, and returns the sum of their squares.
  double AddRows(const Coefficients& surface, NormalEquations& equations) const;
  /// That sum alone. It is infinite if the surface has turned or shrunk too far for the rows to
  /// hold.
  double Sum(const Coefficients& surface) const;

  FitReport Report() const;

 private:
  /// gradient · jet − target
  struct Row {
    SurfaceJet gradient;
    double target = 0;
    int order = 0;
  };

  /// A sample, in the hole's scale.
  struct Site {
    const RimSample* source = nullptr;  // Null for a point inside.
    Eigen::Vector3d point;
    Eigen::Vector3d normal;
    Eigen::Vector2d uv;
    Eigen::Vector2d along{1, 0};    // The rim's direction in the domain.
    Eigen::Vector3d area{0, 0, 0};  // Sᵤ × Sᵥ where the rows were made.
    Eigen::Vector2d inward{0, 0};   // The step that left the rim at unit speed, for a bulge.
    double gap_limit = 0;
    double root = 0;  // Of its share of the rim.
    Excess boost{1, 1, 1};
    Excess excess;
    BasisJets jets;
    std::vector<Row> rows;
  };

  void AddLoop(const RimLoop& loop);
  std::vector<SurfaceJet> JetsAtNodes(const Coefficients& surface) const;
  void Seat(Site& site, const std::vector<SurfaceJet>& nodes, const Coefficients& surface) const;
  void AddPositionRows(Site& site, const Eigen::Vector3d& normal) const;
  static double TangentWeight(const Site& site);
  static void AddTangentRows(Site& site, const Eigen::Matrix2d& axes);
  void SlideSite(Site& site, const Coefficients& surface) const;
  void Evaluate(Site& site) const;

  const SampledRim& rim_;
  const Basis& basis_;
  const HoleScale& scale_;
  Basis::Layout layout_;
  int sides_;  // Of an S-patch; else 0.
  std::vector<Site> sites_;
  int rim_sites_ = 0;  // Those of the guides follow.
};

}  // namespace occ_spatch
