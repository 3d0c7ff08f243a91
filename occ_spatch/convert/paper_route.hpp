#pragma once

// The conversion as Salvi's paper gives it, one function for each step. Points of the domain's
// plane are barycentric coordinates in the paper's canonical triangle, scaled so that the polygon's
// circle is inscribed in the unit square.

#include <vector>

#include "occ_spatch/bernstein/simplex.hpp"
#include "occ_spatch/convert/chart.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {

/// W₄⁻¹ (section 4.1), φ = (4, 1, 3): its control points are the chart's corners, in the order in
/// which TensorForm reads them. The paper's own order gives the mirror image (u, 1 − v).
BezierSimplex InverseWachspress4(const Chart& chart);

/// Wₙ (section 4.1.1), φ = (3, n − 2, n): the blossom of the wᵢ at the triangle's vertices.
BezierSimplex WachspressSimplex(const Domain& domain);

/// S (section 4.1), φ = (n, d, 4), with the points (wx, wy, wz, w(1 − x − y − z)). The weight comes
/// back by cancellation, so the net should be centred and of about unit size.
BezierSimplex HomogenizedSimplex(int sides, int depth, const std::vector<Point4>& net);

/// Section 4.1.4: back to (wx, wy, wz, w).
std::vector<Point4> ChangeCoordinates(const BezierSimplex& simplex);

/// S ∘ Wₙ ∘ W₄⁻¹: the net of the four-sided rational S-patch, of depth (n − 2)d.
std::vector<Point4> FourSidedPatch(int sides, int depth, const std::vector<Point4>& net,
                                   const Chart& chart);

/// Section 4.2: a four-sided S-patch as a tensor-product net of the same degree.
TensorNet TensorForm(int depth, const std::vector<Point4>& net);

/// All of it. A quad needs no composition, and its chart must be its own square.
TensorNet PaperRoute(int sides, int depth, const std::vector<Point4>& net, const Chart& chart);

}  // namespace occ_spatch
