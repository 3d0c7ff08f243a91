#pragma once

// Seeded inputs, and the S-patch by its definition.

#include <random>
#include <string>
#include <vector>

#include <gp_XY.hxx>

#include "occ_spatch/occ_spatch.hpp"

namespace occ_spatch::test {

/// The same numbers with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  /// In [−1, 1].
  double operator()() { return static_cast<double>(engine_()) / 2147483647.5 - 1; }
  gp_XYZ Vector() { return {(*this)(), (*this)(), (*this)()}; }

 private:
  std::mt19937 engine_;
};

struct Recipe {
  unsigned seed = 1;
  double noise = 2;         ///< On each coordinate, in mm.
  double weight_noise = 0;  ///< On each weight of 1.
  double offset = 0;        ///< On each coordinate.
};

/// A lopsided dome of about 100 mm, with no symmetry.
SPatch NoisyPatch(int sides, int depth, const Recipe& recipe = {});

/// Twice the farthest control point from the middle of their box.
double SizeOf(const SPatch& patch);

/// Vertex i of the domain.
gp_XY Corner(int sides, int i);
gp_XY OnSide(int sides, int i, double t);
/// Points all over the domain, its rim included.
std::vector<gp_XY> DomainSamples(int sides);

/// Σ Pₛ Bₛ(λ) term by term, in long double. It shares no code with the library.
gp_Pnt Reference(const SPatch& patch, const gp_XY& at);

/// De Casteljau's point.
gp_XYZ CurvePoint(const std::vector<gp_Pnt>& poles, double t);

/// Ribbons around a noisy dome that share their corner points, one degree for each side.
std::vector<Ribbon> RandomFrame(const std::vector<int>& degrees, unsigned seed);

/// About 100 mm across. Four sides give a cube.
Cage Prism(int sides);
/// 40 mm across and 60 mm high, about the origin. The tips come last.
Cage DoubleCone(int sides);
/// With every `split`-th quad cut into triangles, if that is not 0.
Cage Torus(int around, int across, int split = 0);

std::string ObjText(const Cage& cage);
/// Reads text as the file "a".
PatchFile ParsePatches(const std::string& text, PatchFormat format);
std::string SpText(const std::vector<SPatch>& patches);

}  // namespace occ_spatch::test
