#include "occ_spatch/exact/axes.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// Over a hemisphere these are 14° apart, which is near enough for Gauss–Newton steps to start from.
constexpr int kDirections = 100;
// So many of the best are taken, of those that differ by more than this cosine.
constexpr int kBestDirections = 3;
constexpr double kSameValley = 0.9;
// The first few lines and circles of a rim tell as much as all would.
constexpr int kMostTraces = 8;
// Axes that are nearer to each other than this are one.
constexpr double kSameAxis = 1e-6;
// Keeps a fit defined where the points leave a term free.
constexpr double kRidge = 1e-12;

struct Located {
  Axis axis;
  double error = 0;
};

/// The axis in one direction, by the linear fit of x² + y² = 2ax + 2by + c + dz + ez². A cylinder
/// has the first three terms.
template <int kTerms>
Located Locate(const Trace& points, const gp_XYZ& direction) {
  using Vector = Eigen::Matrix<double, kTerms, 1>;
  const gp_XYZ x_axis = SquareTo({}, direction);
  const gp_XYZ y_axis = direction ^ x_axis;
  Eigen::Matrix<double, kTerms, kTerms> matrix = kRidge * Vector::Ones().asDiagonal();
  Vector right = Vector::Zero();
  double squares = 0;
  for (const TracePoint& at : points) {
    const double x = at.point * x_axis;
    const double y = at.point * y_axis;
    const double z = at.point * direction;
    const Vector row = Eigen::Matrix<double, 5, 1>(2 * x, 2 * y, 1, z, z * z).head<kTerms>();
    matrix.noalias() += row * row.transpose();
    right += (x * x + y * y) * row;
    squares += (x * x + y * y) * (x * x + y * y);
  }
  const Vector fit = matrix.llt().solve(right);
  // The equation's error is about twice the radius times the distance.
  const double radius_squared = std::abs(fit(2) + fit(0) * fit(0) + fit(1) * fit(1));
  const double error = std::abs(squares - fit.dot(right)) / radius_squared;
  return {{fit(0) * x_axis + fit(1) * y_axis, direction}, std::isfinite(error) ? error : HUGE_VAL};
}

void AddNew(const Axis& axis, std::vector<Axis>& axes) {
  const auto same = [&](const Axis& known) {
    return known.direction.CrossMagnitude(axis.direction) < kSameAxis &&
           known.direction.CrossMagnitude(axis.origin - known.origin) < kSameAxis;
  };
  if (std::none_of(axes.begin(), axes.end(), same)) axes.push_back(axis);
}

/// Two meridians of a torus lie in planes that meet in its axis.
void AddCommonLine(const gp_Circ& a, const gp_Circ& b, std::vector<Axis>& axes) {
  const gp_XYZ m = a.Axis().Direction().XYZ();
  const gp_XYZ n = b.Axis().Direction().XYZ();
  const gp_XYZ along = m ^ n;
  if (along.Modulus() < kSameAxis) return;
  const gp_XYZ origin = ((m * a.Location().XYZ()) * n - (n * b.Location().XYZ()) * m) ^ along;
  AddNew({origin / along.SquareModulus(), Normalized(along)}, axes);
}

template <int kTerms>
void AddBestDirections(const Trace& points, std::vector<Axis>& axes) {
  // Fibonacci's spiral spreads them evenly.
  static const auto kSpiral = [] {
    std::vector<gp_XYZ> spiral;
    for (int k = 0; k < kDirections; ++k) {
      const double z = (k + 0.5) / kDirections;
      const double turn = k * kPi * (3 - std::sqrt(5.0));
      spiral.emplace_back(std::sqrt(1 - z * z) * std::cos(turn),
                          std::sqrt(1 - z * z) * std::sin(turn), z);
    }
    return spiral;
  }();
  std::vector<Located> tried;
  tried.reserve(kSpiral.size());
  for (const gp_XYZ& direction : kSpiral) tried.push_back(Locate<kTerms>(points, direction));
  for (int taken = 0; taken < kBestDirections; ++taken) {
    const Axis best =
        std::min_element(tried.begin(), tried.end(), [](const auto& a, const auto& b) {
          return a.error < b.error;
        })->axis;
    axes.push_back(best);
    for (Located& other : tried) {
      if (std::abs(other.axis.direction * best.direction) > kSameValley) other.error = HUGE_VAL;
    }
  }
}

/// A long or a flat cloud shows its axis by its moments, and has too narrow a valley for a search.
void AddPrincipalAxes(const Trace& points, std::vector<Axis>& axes) {
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  Eigen::Vector3d mean = Eigen::Vector3d::Zero();
  for (const TracePoint& at : points) {
    const Eigen::Vector3d p(at.point.X(), at.point.Y(), at.point.Z());
    moments.noalias() += p * p.transpose();
    mean += p / Size(points);
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(moments / Size(points) - mean * mean.transpose());
  for (const int k : {0, 2}) {
    const Eigen::Vector3d a = solver.eigenvectors().col(k);
    axes.push_back(Locate<3>(points, {a.x(), a.y(), a.z()}).axis);
  }
}

/// The normal at p meets the axis with the Plücker coordinates (a, m) if a·(p × n) + m·n = 0
/// (Pottmann and Randrup, "Rotational and helical surface approximation", 1998).
void AddAxisOfNormals(const Trace& points, std::vector<Axis>& axes) {
  Eigen::Matrix<double, 6, 6> sum = Eigen::Matrix<double, 6, 6>::Zero();
  for (const TracePoint& at : points) {
    const gp_XYZ moment = at.point ^ at.normal;
    Eigen::Matrix<double, 6, 1> row;
    row << moment.X(), moment.Y(), moment.Z(), at.normal.X(), at.normal.Y(), at.normal.Z();
    sum.noalias() += row * row.transpose();
  }
  if (sum.trace() == 0) return;
  const Eigen::Matrix3d normals =
      sum.bottomRightCorner<3, 3>() + kRidge * Eigen::Matrix3d::Identity();
  const Eigen::Matrix3d moment_of = -normals.llt().solve(sum.bottomLeftCorner<3, 3>());
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(sum.topLeftCorner<3, 3>() + sum.topRightCorner<3, 3>() * moment_of);
  const Eigen::Vector3d a = solver.eigenvectors().col(0);
  const Eigen::Vector3d origin = a.cross(moment_of * a);
  if (origin.allFinite())
    axes.push_back({{origin.x(), origin.y(), origin.z()}, {a.x(), a.y(), a.z()}});
}

}  // namespace

std::vector<Axis> PlainAxes(const std::vector<Trace>& traces, const Trace& points,
                            double tolerance) {
  std::vector<Axis> axes;
  std::vector<gp_Circ> circles;
  for (const Trace& trace : traces) {
    if (Size(axes) >= kMostTraces) break;
    if (const auto line = LineOf(trace, tolerance)) {
      AddNew(Locate<3>(points, line->Direction().XYZ()).axis, axes);
    } else if (const auto circle = CircleOf(trace, tolerance)) {
      AddNew({circle->Location().XYZ(), circle->Axis().Direction().XYZ()}, axes);
      if (Size(circles) < kMostTraces) circles.push_back(*circle);
    }
  }
  for (int i = 0; i < Size(circles); ++i) {
    for (int j = 0; j < i; ++j) {
      if (std::abs(circles[i].Radius() - circles[j].Radius()) <= 2 * tolerance)
        AddCommonLine(circles[i], circles[j], axes);
    }
  }
  return axes;
}

std::vector<Axis> SoughtAxes(const Trace& points) {
  std::vector<Axis> axes;
  AddAxisOfNormals(points, axes);
  AddPrincipalAxes(points, axes);
  AddBestDirections<3>(points, axes);
  AddBestDirections<5>(points, axes);
  return axes;
}

}  // namespace occ_spatch
