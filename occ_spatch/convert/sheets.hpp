#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/memo.hpp"
#include "occ_spatch/convert/direct_route.hpp"
#include "occ_spatch/convert/knots.hpp"
#include "occ_spatch/convert/layout.hpp"
#include "occ_spatch/options.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// What a form makes: one net for each face of a layout, all on the same knots.
struct Sheets {
  Layout layout;
  Knots u;
  Knots v;
  std::vector<TensorNet> nets;  ///< In the patch's own coordinates.
};

/// What the patches of one job share. Safe to use from several threads.
class Plans {
 public:
  /// Routes are kept only if more than one face may use them. The number of patches decides that,
  /// and not the order of the calls, so that results do not depend on the threads.
  explicit Plans(int patches) : patches_(patches) {}

  const Layout& LayoutOf(int sides, Cover cover);
  /// By the direct route.
  TensorNet NetOn(Cover cover, int sides, int depth, const std::vector<Point4>& net);

 private:
  int patches_;
  Memo<std::tuple<int, Cover>, Layout> layouts_;
  Memo<std::tuple<int, int, Cover>, DirectRoute> routes_;
};

/// The degree of the exact surfaces on a cover.
int ExactDegree(int sides, int depth, Cover cover);

/// The exact Bézier nets of a patch on a cover. The largest weight is 1, unless the weights are so
/// far apart that they are centred in the range that other kernels take, or beyond that on 1.
/// Method::Compose needs a cover that does not lower the degree, or a quad's own square.
Sheets ExactSheets(const SPatch& patch, Cover cover, Method method, Plans& plans);

/// The highest degree that the options allow a surface or a curve.
inline int DegreeLimit(const Options& options) {
  return options.portable ? std::min(options.max_degree, kPortableDegree) : options.max_degree;
}

}  // namespace occ_spatch
