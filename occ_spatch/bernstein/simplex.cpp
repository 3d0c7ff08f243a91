#include "occ_spatch/bernstein/simplex.hpp"

#include <algorithm>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/vectorized.hpp"

namespace occ_spatch {
namespace {

/// A label's tail as the digits of a number. Keys add when labels do, so no ranking is needed.
int Key(const Label& label, int radix) {
  int key = 0;
  for (int i = Size(label) - 1; i > 0; --i) key = key * radix + label[i];
  return key;
}

/// One call of the paper's REC, with the blossom of F at the arguments chosen above it.
struct Level {
  std::vector<Point4> blossom;
  std::vector<int> raised;  // RaisedIndices into `blossom`
  int choice = 0;           // s, as an index into G
  int key = 0;              // of s_Σ
  double factor = 1;        // c
  int repeats = 1;          // μ
};

/// The paper's BLOSSOM, for one control point: `indices` lead to its n parents.
Point4 BlossomPoint(const Point4* parents, const int* indices, const double* argument, int n) {
  Point4 sum{};
  for (int i = 0; i < n; ++i) AddScaled(sum, argument[i], parents[indices[i]]);
  return sum;
}

/// Visits each sorted choice of d_F control points of G once, and adds its term to `sums`.
void Accumulate(std::vector<Level>& levels, const BezierSimplex& g, const std::vector<int>& keys,
                const std::vector<double>& multinomials, std::vector<Point4>& sums) {
  const int n = g.Dimension();
  const int count = g.points.Rows();
  const int last = Size(levels) - 1;
  for (int k = 0; k >= 0;) {
    Level& level = levels[k];
    const Point4* parents = level.blossom.data();
    if (k == last) {
      double factor = level.factor / level.repeats;
      for (int s = level.choice; s < count; ++s, factor = level.factor) {
        AddScaled(sums[level.key + keys[s]], factor * multinomials[s],
                  BlossomPoint(parents, level.raised.data(), &g.points(s, 0), n));
      }
      --k;
    } else if (level.choice == count) {
      --k;
    } else {
      const int s = level.choice++;
      Level& next = levels[++k];
      const int* indices = level.raised.data();
      for (Point4& point : next.blossom) {
        point = BlossomPoint(parents, indices, &g.points(s, 0), n);
        indices += n;
      }
      next.choice = s;
      next.key = level.key + keys[s];
      next.factor = level.factor * (k + 1) * multinomials[s] / level.repeats;
      next.repeats = level.repeats + 1;
      level.repeats = 1;
    }
  }
}

}  // namespace

BezierSimplex Compose(const BezierSimplex& f, const BezierSimplex& g) {
  BezierSimplex h(g.arity, f.degree * g.degree, f.Dimension());
  const int radix = h.degree + 1;
  std::vector<int> keys;
  ForEachLabel(g.arity, g.degree,
               [&](const Label& label, int) { keys.push_back(Key(label, radix)); });
  const std::vector<double> multinomials = Multinomials(g.arity, g.degree);
  std::vector<Level> levels(f.degree);
  for (int k = 0; k < f.degree; ++k) {
    levels[k].blossom.resize(static_cast<int>(LabelCount(f.arity, f.degree - k)));
    levels[k].raised = RaisedIndices(f.arity, f.degree - k);
  }

  // Coordinates are independent, so they go four at a time.
  for (int first = 0; first < f.Dimension(); first += 4) {
    const int width = std::min(4, f.Dimension() - first);
    for (int s = 0; s < f.points.Rows(); ++s) {
      std::copy_n(&f.points(s, first), width, levels[0].blossom[s].begin());
    }
    levels[0].choice = 0;
    std::vector<Point4> sums(keys.back() * f.degree + 1);
    Vectorized([&] { Accumulate(levels, g, keys, multinomials, sums); });
    ForEachLabel(h.arity, h.degree, [&](const Label& label, int s) {
      const Point4 point = Scaled(1 / Multinomial(label), sums[Key(label, radix)]);
      std::copy_n(point.begin(), width, &h.points(s, first));
    });
  }
  return h;
}

}  // namespace occ_spatch
