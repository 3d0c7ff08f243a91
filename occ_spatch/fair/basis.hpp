#pragma once

#include <Eigen/Core>
#include <utility>
#include <vector>

#include <gp_XY.hxx>

#include "occ_spatch/fair/band_matrix.hpp"

namespace occ_spatch {

/// Derivatives stand in the order S, u, v, uu, uv, vv, uuu, uuv, uvv, vvv. This is how many there
/// are up to an order.
constexpr int JetSize(int order) { return (order + 1) * (order + 2) / 2; }

/// The weight of the third derivatives in the thin-plate energy. They keep its minimum C².
constexpr double kThirdOrder = 0.01;

/// The basis functions that act at a point: a row for each, and a column for each derivative.
struct BasisJets {
  int first = 0;  ///< The index of the first. The others follow as Basis::Layout tells.
  Eigen::MatrixXd values;
};

/// A point of a quadrature rule on the domain.
struct QuadratureNode {
  gp_XY uv;
  double weight = 0;
  BasisJets jets;  ///< To the third order.
};

/// The functions Bₖ(u, v) that a surface is made of.
class Basis {
 public:
  /// Those that act at a point are `runs` runs of `length` consecutive ones, `stride` apart.
  struct Layout {
    int count = 0;
    int runs = 1;
    int length = 0;
    int stride = 0;

    int Band() const { return (runs - 1) * stride + length; }
  };

  virtual ~Basis() = default;

  virtual Layout Functions() const = 0;
  virtual void Evaluate(const gp_XY& uv, int order, BasisJets& jets) const = 0;
  /// Over the part of the domain that the face will use. Nodes with the same functions are
  /// adjacent.
  virtual const std::vector<QuadratureNode>& Quadrature() const = 0;

  /// The linear map to the domain from a plane in which lengths are about those of the surface.
  virtual Eigen::Matrix2d FromFlat() const = 0;
  /// The matrix of the energy K, in that plane with `unit` as its unit of length.
  virtual BandMatrix ThinPlate(double unit) const = 0;
  /// The matrix of the mean square of the control points; empty if K alone keeps them near.
  virtual Eigen::MatrixXd NetSquare() const { return {}; }
};

/// The nodes and weights of Gauss's rule on [0, 1].
const std::vector<std::pair<double, double>>& GaussRule(int nodes);

}  // namespace occ_spatch
