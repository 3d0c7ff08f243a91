#pragma once

#include <array>
#include <utility>
#include <vector>

#include "occ_spatch/fill/loft/chain.hpp"

namespace occ_spatch {

/// Which point of a loft's second chain is joined to each of the first: s₁ as a rising function of
/// s₀. Corners go to corners that lie near them. Closed chains are compared without their places,
/// tilts and sizes, and matched so that like parts meet, which leaves no twist.
class Matching {
 public:
  Matching(const LoftChain& first, const LoftChain& second);

  double operator()(double s) const;
  double Inverse(double s) const;
  /// Where to open closed chains that have no crease, so that few edges are cut.
  double Seam() const { return seam_; }

  /// A shift, and the amplitudes of four waves. That tells the sides of a rounded box apart.
  using Waves = std::array<double, 9>;

 private:
  void AnchorCreases(const LoftChain& first, const LoftChain& second);
  void AnchorAtJoints(const LoftChain& first, const LoftChain& second);
  /// The way from one parameter to another, the shorter one if the chains are closed.
  double Between(double from, double to) const;
  /// The way from a parameter to the nearest of others; infinite if there are none.
  double ToNearest(double from, const std::vector<double>& others) const;
  void Anchor(double s, double correction);

  bool closed_;
  Waves waves_{};
  std::vector<std::pair<double, double>> anchors_;  // s₀, and what is added to the waves there.
  double seam_ = 0;
};

}  // namespace occ_spatch
