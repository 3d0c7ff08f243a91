#pragma once

// A loft between two chains: the two rims of a wall, or the two ends of a bridge.
//
// Each point of the first chain is joined to its match by a quintic, its section. That is the cubic
// of least bending which leaves the tangent ends in their neighbours' tangent planes, and at a G2
// end it takes on the neighbour's curvature. Between two free ends it is straight. One factor on
// all speeds is chosen so that the sections bend least, and the bulge multiplies it.

#include <array>
#include <vector>

#include "occ_spatch/fill/loft/matching.hpp"

namespace occ_spatch {

/// The poles of a quintic Bézier curve.
using Section = std::array<gp_XYZ, 6>;

class Blend {
 public:
  /// The problem is a wall or a bridge, and must outlive this.
  explicit Blend(const Problem& problem);

  const LoftChain& End(int end) const { return chains_[end]; }
  /// The parameter u is that of the first chain. This is either chain's there, and back.
  double OnEnd(int end, double u) const { return end == 0 ? u : matching_(u); }
  double FromEnd(int end, double s) const { return end == 0 ? s : matching_.Inverse(s); }

  /// The parts between its creases, each as its ends and the joints between them. A crease of
  /// either chain runs across the loft.
  const std::vector<std::vector<double>>& Strips() const { return strips_; }
  /// It is closed, and has no crease.
  bool IsPeriodic() const { return periodic_; }

  /// At a joint it is the limit from the side of `toward`.
  Section At(int strip, double u, double toward) const;

 private:
  /// What lets two strips share a section: for each chain, at the start and at the end of a strip.
  using Corrections = std::vector<std::array<std::array<double, 2>, 2>>;

  struct Sample {
    std::array<ChainPoint, 2> at;
    std::array<gp_XYZ, 2> way;   // Unit, away from each chain; zero at a free end.
    std::array<double, 2> skew;  // By how much the third pole moves sideways.
  };

  void FindStrips();
  void ShareCreases();
  void ChooseSpeed();
  Sample SampleAt(int strip, double u, double toward) const;
  gp_XYZ WayFrom(int end, const ChainPoint& at, double shear) const;
  Section SectionOf(const Sample& sample, double speed) const;
  /// Calls `visit` with the two strips at each crease, and their samples there.
  template <class Visit>
  void ForCreases(const Visit& visit) const;

  std::array<LoftChain, 2> chains_;
  Matching matching_;
  std::array<gp_XYZ, 2> flows_;
  std::vector<std::vector<double>> strips_;
  bool periodic_ = false;
  Corrections shears_;
  Corrections skews_;
  double speed_ = 1;
};

}  // namespace occ_spatch
