#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/construct.hpp"
#include "occ_spatch/construct/biharmonic.hpp"
#include "occ_spatch/construct/frame.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

using Row = Frame::Row;

/// A net in the making. Its free points will be `guess` plus a biharmonic correction.
struct Draft {
  Draft(int sides, int net_depth) : depth(net_depth) {
    CheckSize(sides, depth);
    fixed.resize(static_cast<int>(LabelCount(sides, depth)));
    guess.resize(fixed.size());
  }

  int depth;
  PartialNet fixed;
  std::vector<gp_XYZ> guess;
};

/// Loop and DeRose's boundary panels: affine images of the domain polygon along each side.
Draft Panels(const Frame& frame) {
  const int n = Size(frame.boundary);
  const int d = frame.degree;
  Draft draft(n, d + 3);
  std::fill(draft.guess.begin(), draft.guess.end(), frame.boundary[0][0]);
  const Domain domain(n);
  const gp_XY ahead = domain.Vertex(1) - domain.Vertex(0);
  const gp_XY behind = domain.Vertex(-1) - domain.Vertex(0);
  const double c = -std::cos(2 * kPi / n);
  for (int i = 0; i < n; ++i) {
    const Row& b = frame.boundary[i];
    Row steps(d);
    for (int j = 0; j < d; ++j) steps[j] = b[j + 1] - b[j];
    const Row along = Times(steps, {0, 2 * c / 3, 4 * c / 3, 2 * c});
    const Row across = Times(frame.across[i], {1, 1 + c, 1});
    const Row raised = RaisedTo(draft.depth, b);
    for (int j = 0; j < draft.depth; ++j) {
      const gp_XYZ leg = (along[j] + across[j]) * d / draft.depth;
      for (int k = 0; k < n; ++k) {
        const gp_XY vertex = domain.Vertex(k) - domain.Vertex(0);
        Label label = BoundaryLabel(n, draft.depth - 1, i, j);
        ++label[(i + k) % n];
        draft.fixed[LabelIndex(label)] =
            raised[j] + (vertex ^ behind) / (ahead ^ behind) * (raised[j + 1] - raised[j]) +
            (ahead ^ vertex) / (ahead ^ behind) * leg;
      }
    }
  }
  return draft;
}

/// A quad is a tensor product, whose outer rings are the ribbons themselves. The guess is the Coons
/// blend of the boundary, so that a cylinder's frame gives that cylinder.
Draft Rings(const Frame& frame) {
  const int d = frame.degree;
  Grid<std::optional<gp_XYZ>> tensor(d + 1, d + 1);
  for (int row = frame.across.empty() ? 0 : 1; row >= 0; --row) {
    for (int j = 0; j <= d; ++j) {
      const auto point = [&](int side) {
        return frame.boundary[side][j] + (row == 1 ? frame.across[side][j] : gp_XYZ());
      };
      tensor(j, row) = point(0);
      tensor(d - row, j) = point(1);
      tensor(d - j, d - row) = point(2);
      tensor(row, d - j) = point(3);
    }
  }
  Draft draft(4, d);
  ForEachLabel(4, d, [&](const Label& s, int index) {
    const int i = s[1] + s[2];
    const int j = s[2] + s[3];
    const auto ruled = [&](int column) {
      return (*tensor(0, column) * (d - i) + *tensor(d, column) * i) / d;
    };
    draft.fixed[index] = tensor(i, j);
    draft.guess[index] =
        ruled(j) + ((*tensor(i, 0) - ruled(0)) * (d - j) + (*tensor(i, d) - ruled(d)) * j) / d;
  });
  return draft;
}

/// Boundary curves alone. The guess is the patch of depth 1 on the corners.
Draft BoundaryOnly(const Frame& frame) {
  const int n = Size(frame.boundary);
  const int d = frame.degree;
  Draft draft(n, d);
  ForEachLabel(n, d, [&](const Label& s, int index) {
    for (int i = 0; i < n; ++i) draft.guess[index] += frame.boundary[i][0] * s[i] / d;
  });
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < d; ++j)
      draft.fixed[LabelIndex(BoundaryLabel(n, d, i, j))] = frame.boundary[i][j];
  }
  return draft;
}

Draft MakeDraft(const Frame& frame) {
  if (frame.boundary.size() == 4) return Rings(frame);
  return frame.across.empty() ? BoundaryOnly(frame) : Panels(frame);
}

}  // namespace

SPatch FromRibbons(const std::vector<Ribbon>& ribbons) {
  const Draft draft = MakeDraft(MakeFrame(ribbons));
  PartialNet known = draft.fixed;
  for (int s = 0; s < Size(known); ++s) {
    if (std::optional<gp_XYZ>& point = known[s]) *point -= draft.guess[s];
  }
  const std::vector<gp_XYZ> correction = FillBiharmonic(Size(ribbons), draft.depth, known);
  std::vector<Point4> net(known.size());
  for (int s = 0; s < Size(net); ++s) {
    net[s] = Weighted(draft.fixed[s].value_or(draft.guess[s] + correction[s]));
  }
  return SPatch::FromNet(Size(ribbons), draft.depth, std::move(net));
}

}  // namespace occ_spatch
