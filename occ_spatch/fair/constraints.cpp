#include "occ_spatch/fair/constraints.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/fair/flatten.hpp"

namespace occ_spatch {
namespace {

// Normal equations in doubles cannot hold more beside the fairness. A row that can be met is met
// far more closely than 1 over its weight, so tighter limits are still reached.
constexpr double kMostWeight = 1e6;
// A slip δ along a surface of unit curvature opens a gap of δ²/2: with this, a twentieth of the
// limit.
constexpr double kSlip = 0.3;
// In a hole that is small beside the tolerance, more would turn the normals unforeseen.
constexpr double kMostSlip = 3e-3;
// In the first solve, how firmly the surface leaves a tangent side at the speed of its domain.
constexpr double kPull = 3;
// What share of the rim a point inside counts for.
constexpr double kPointShare = 0.05;
// A guide that drapes a surface holds it sideways by this share of its pull, which keeps a round
// from overshooting and still lets the surface spread.
constexpr double kSidePull = 0.1;
// Above this share of its limit a sample gains weight, by at most this factor in one step, so that
// its neighbours can follow.
constexpr double kBoostFrom = 0.7;
constexpr double kMostBoost = 3;
// Only a corner of an S-patch's polygon is as far from its centre as 1; this is the square.
constexpr double kAtCorner = 1 - 1e-12;
// So other samples slide only this share of the way from the middle of a side to its end.
constexpr double kShortOfCorner = 0.99999;
// A sample slides by Newton's steps, of which two usually do. Each goes at most this share of the
// hole's width, and one below this share of the gap limit changes no error that counts.
constexpr int kMostSlides = 4;
constexpr double kLongestSlide = 0.1;
constexpr double kShortestSlide = 0.02;
// The rows of a sample no longer hold where the surface has shrunk to this share of its area.
constexpr double kLeastArea = 0.4;

Eigen::Vector3d ToEigen(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }
Eigen::Vector2d ToEigen(const gp_XY& p) { return {p.X(), p.Y()}; }

double Capped(double weight) { return std::min(weight, kMostWeight); }

/// The gradient of direction · (the derivative along a step in the domain).
SurfaceJet Slope(const Eigen::Vector3d& direction, const Eigen::Vector2d& step) {
  SurfaceJet gradient = SurfaceJet::Zero();
  gradient.middleCols<2>(1) = direction * step.transpose();
  return gradient;
}

void Reweigh(double& boost, double excess) {
  if (excess > kBoostFrom) boost *= std::min(kMostBoost, std::sqrt(2 * excess));
}

}  // namespace

HoleScale::HoleScale(const SampledRim& rim, const Basis& basis) {
  for (const RimLoop& loop : rim.loops) {
    for (int k = 1; k < Size(loop); ++k) {
      const double chord = (loop[k].point - loop[k - 1].point).Modulus();
      centre += chord / 2 * (loop[k].point + loop[k - 1].point);
      length += chord;
    }
  }
  centre /= length;
  const Region region = RegionOf(rim);
  for (const Region::Polygon& polygon : region.Polygons()) area += SignedArea(polygon);
  area = std::abs(area) / basis.FromFlat().determinant();
  unit = std::sqrt(2) * 4 * area / length;
  area /= unit * unit;
  for (const RimSample& sample : rim.loops.front())
    radius = std::max(radius, (sample.point - centre).Modulus() / unit);
}

Constraints::Constraints(const SampledRim& rim, const Basis& basis, const HoleScale& scale)
    : rim_(rim),
      basis_(basis),
      scale_(scale),
      layout_(basis.Functions()),
      sides_(rim.loops.front().back().side + 1) {
  for (const RimLoop& loop : rim.loops) AddLoop(loop);
  rim_sites_ = Size(sites_);
  for (const RimLoop& guide : rim.guides) AddLoop(guide);
}

void Constraints::AddLoop(const RimLoop& loop) {
  const int n = Size(loop);
  for (int k = 0; k < n; ++k) {
    const RimSample& sample = loop[k];
    const RimSample& before = sample.share == 0 ? sample : loop[k - 1];
    const RimSample& after = sample.share == 1 ? sample : loop[k + 1];
    Site& site = sites_.emplace_back();
    site.source = &sample;
    site.point = ToEigen((sample.point - scale_.centre) / scale_.unit);
    site.normal = ToEigen(sample.normal);
    site.uv = ToEigen(sample.uv);
    if (const gp_XY along = after.uv - before.uv; along.SquareModulus() > 0)
      site.along = ToEigen(along).normalized();
    site.gap_limit = sample.gap_limit / scale_.unit;
    // Half of the weight goes by length and half by number, since where samples crowd the worst
    // one still decides.
    site.root = std::sqrt((after.point - before.point).Modulus() / (4 * scale_.length) +
                          0.5 / (n * Size(rim_.loops)));
    Evaluate(site);
  }
}

std::vector<SurfaceJet> Constraints::JetsAtNodes(const Coefficients& surface) const {
  std::vector<SurfaceJet> jets;
  for (const QuadratureNode& node : basis_.Quadrature())
    jets.push_back(JetOf(surface, layout_, node.jets, 1));
  return jets;
}

void Constraints::Seat(Site& site, const std::vector<SurfaceJet>& nodes,
                       const Coefficients& surface) const {
  const auto nearer = [&](const SurfaceJet& a, const SurfaceJet& b) {
    return (a.col(0) - site.point).squaredNorm() < (b.col(0) - site.point).squaredNorm();
  };
  const auto nearest = std::min_element(nodes.begin(), nodes.end(), nearer);
  if (nearest != nodes.end()) {
    site.uv = ToEigen(basis_.Quadrature()[nearest - nodes.begin()].uv);
    site.normal = nearest->col(1).cross(nearest->col(2)).normalized();
  }
  Evaluate(site);
  SlideSite(site, surface);
}

void Constraints::AddPoints(const Coefficients& surface) {
  const std::vector<SurfaceJet> nodes = JetsAtNodes(surface);
  for (const gp_XYZ& point : rim_.through) {
    Site site;
    site.point = ToEigen((point - scale_.centre) / scale_.unit);
    site.gap_limit = sites_.front().gap_limit;
    site.root = std::sqrt(kPointShare);
    Seat(site, nodes, surface);
    sites_.push_back(std::move(site));
  }
}

void Constraints::SeatGuides(const Coefficients& surface) {
  const std::vector<SurfaceJet> nodes = JetsAtNodes(surface);
  for (int k = rim_sites_; k < Size(sites_); ++k) Seat(sites_[k], nodes, surface);
}

void Constraints::PullGuides(const Coefficients& surface, double weight) {
  for (int k = rim_sites_; k < Size(sites_); ++k) {
    Site& site = sites_[k];
    site.rows.clear();
    if (weight == 0) continue;
    SlideSite(site, surface);
    const SurfaceJet jet = JetOf(surface, layout_, site.jets, 1);
    const Eigen::Vector3d normal = jet.col(1).cross(jet.col(2)).normalized();
    const Eigen::Vector3d across = kSidePull * normal.unitOrthogonal();
    for (const Eigen::Vector3d& way : {normal, across, Eigen::Vector3d(normal.cross(across))}) {
      Row& row = site.rows.emplace_back(Row{SurfaceJet::Zero(), 0, 0});
      row.gradient.col(0) = weight * site.root * way;
      row.target = row.gradient.col(0).dot(site.point);
    }
  }
}

bool Constraints::HasBulge() const {
  return std::any_of(sites_.begin(), sites_.begin() + rim_sites_,
                     [](const Site& site) { return site.source->bulge != 1; });
}

void Constraints::KeepSpeeds(const Coefficients& surface) {
  for (int k = 0; k < rim_sites_; ++k) {
    Site& site = sites_[k];
    const LocalShape shape(JetOf(surface, layout_, site.jets), site.along);
    if (shape.Area() > 0 && site.source->kink_limit > 0)
      site.inward = shape.Step(site.normal.cross(ToEigen(site.source->tangent)));
  }
}

void Constraints::AddSpeedRows(double stage) {
  for (int k = 0; k < rim_sites_; ++k) {
    Site& site = sites_[k];
    if (site.inward.isZero()) continue;
    const double pull = kPull * site.root;
    const Eigen::Vector3d way = site.normal.cross(ToEigen(site.source->tangent));
    site.rows.push_back(
        {Slope(pull * way, site.inward), pull * std::pow(site.source->bulge, stage), 1});
  }
}

void Constraints::Evaluate(Site& site) const {
  const bool curved = site.source != nullptr && site.source->jump_limit > 0;
  basis_.Evaluate({site.uv.x(), site.uv.y()}, curved ? 2 : 1, site.jets);
}

void Constraints::AddPositionRows(Site& site, const Eigen::Vector3d& normal) const {
  const double slip = std::min(kSlip * std::sqrt(site.gap_limit), kMostSlip);
  const double firm = Capped(site.root * site.boost.gap / site.gap_limit);
  const double loose = Capped(site.root * site.boost.Worst() / slip);
  const Eigen::Vector3d across = site.source == nullptr
                                     ? normal.unitOrthogonal()
                                     : normal.cross(ToEigen(site.source->tangent)).normalized();
  const bool on_side = sides_ > 0 && site.source != nullptr;
  const bool corner = on_side && site.uv.squaredNorm() > kAtCorner;
  for (const Eigen::Vector3d& weighted :
       {Eigen::Vector3d(firm * normal),
        Eigen::Vector3d((on_side ? std::max(firm, loose) : loose) * across),
        Eigen::Vector3d((corner ? std::max(firm, loose) : loose) * across.cross(normal))}) {
    Row& row = site.rows.emplace_back(Row{SurfaceJet::Zero(), weighted.dot(site.point), 0});
    row.gradient.col(0) = weighted;
  }
}

double Constraints::TangentWeight(const Site& site) {
  return Capped(site.root * site.boost.kink / site.source->kink_limit);
}

void Constraints::AddTangentRows(Site& site, const Eigen::Matrix2d& axes) {
  const double weight = TangentWeight(site);
  for (const int axis : {0, 1})
    site.rows.push_back({Slope(weight * site.normal, axes.col(axis)), 0, 1});
}

void Constraints::Guess() {
  const Eigen::Matrix2d from_flat = basis_.FromFlat() * scale_.unit;
  for (Site& site : sites_) {
    site.rows.clear();
    site.rows.reserve(6);
    AddPositionRows(site, site.normal);
    if (site.source == nullptr || site.source->kink_limit == 0) continue;
    const Eigen::Vector2d along = (from_flat.inverse() * site.along).normalized();
    Eigen::Matrix2d axes;
    axes << from_flat * along, from_flat * Eigen::Vector2d(-along.y(), along.x());
    AddTangentRows(site, axes);
    const double pull = kPull * site.root;
    const Eigen::Vector3d inward = site.normal.cross(ToEigen(site.source->tangent));
    site.rows.push_back({Slope(pull * inward, axes.col(1)), pull, 1});
  }
}

void Constraints::Estimate(const Coefficients& surface) {
  for (Site& site : sites_) {
    const SurfaceJet jet = JetOf(surface, layout_, site.jets, 1);
    const auto miss = [&](int r) {
      return site.rows[r].gradient.cwiseProduct(jet).sum() - site.rows[r].target;
    };
    const auto offset = [&](int r) { return miss(r) / site.rows[r].gradient.col(0).norm(); };
    const double across = sides_ > 0 ? site.gap_limit : kSlip * std::sqrt(site.gap_limit);
    site.excess = {std::hypot(offset(0) / site.gap_limit, offset(1) / across), 0, 0};
    if (site.rows.size() == 3 || !site.source->firm) continue;
    site.excess.kink = std::hypot(miss(3), miss(4)) / TangentWeight(site) / site.source->kink_limit;
  }
}

void Constraints::SlideSite(Site& site, const Coefficients& surface) const {
  const bool on_side = sides_ > 0 && site.source != nullptr;
  SurfaceJet jet = JetOf(surface, layout_, site.jets);
  for (int step = 0; step < kMostSlides; ++step) {
    const Eigen::Matrix<double, 3, 2> tangents = jet.middleCols<2>(1);
    const Eigen::Vector3d miss = site.point - jet.col(0);
    Eigen::Vector2d move =
        (tangents.transpose() * tangents).inverse() * (tangents.transpose() * miss);
    if (on_side) {
      // The sides of the polygon are chords of the unit circle.
      const double half = std::sin(kPi / sides_);
      const double at = site.uv.dot(site.along);
      const Eigen::Vector3d velocity = tangents * site.along;
      const double to = std::clamp(at + miss.dot(velocity) / velocity.squaredNorm(),
                                   -kShortOfCorner * half, kShortOfCorner * half);
      move = (site.uv.squaredNorm() > kAtCorner ? 0 : to - at) * site.along;
    }
    const double distance = (tangents * move).norm();
    if (!(distance > kShortestSlide * site.gap_limit)) break;
    site.uv += std::min(1.0, kLongestSlide / distance) * move;
    Evaluate(site);
    jet = JetOf(surface, layout_, site.jets);
  }
  site.excess = {(site.point - jet.col(0)).norm() / site.gap_limit, 0, 0};
  if (site.source == nullptr || site.source->kink_limit == 0 || !site.source->firm) return;
  const Eigen::Vector3d normal = jet.col(1).cross(jet.col(2));
  site.excess.kink = std::atan2(normal.cross(site.normal).norm(), normal.dot(site.normal)) /
                     site.source->kink_limit;
  if (site.source->jump_limit == 0 || normal.squaredNorm() == 0) return;
  const LocalShape shape(jet, site.along);
  if (shape.Area() == 0) return;
  const LocalShape aligned(jet, shape.Step(ToEigen(site.source->tangent)));
  site.excess.jump =
      std::abs(aligned.Second(2) / scale_.unit - site.source->curvature) / site.source->jump_limit;
}

void Constraints::Slide(const Coefficients& surface) {
  for (Site& site : sites_) SlideSite(site, surface);
}

void Constraints::Linearize(const Coefficients& surface, bool reweight) {
  for (Site& site : sites_) {
    const SurfaceJet jet = JetOf(surface, layout_, site.jets);
    const LocalShape shape(jet, site.along);
    if (shape.Area() == 0) continue;
    site.area = shape.Area() * shape.Normal();
    if (reweight) {
      Reweigh(site.boost.gap, site.excess.gap);
      Reweigh(site.boost.kink, site.excess.kink);
      Reweigh(site.boost.jump, site.excess.jump);
    }
    const bool tangent = site.source != nullptr && site.source->kink_limit > 0;
    site.rows.clear();
    AddPositionRows(site, shape.Normal());
    if (!tangent) continue;
    for (const int i : {0, 1}) {
      // The tilt N·eᵢ changes as the surface turns, and as it slips under the sample. Rows with N
      // itself would also reward a surface that stalls at the rim.
      const Eigen::Matrix<double, 3, 2> frame = jet.middleCols<2>(1) * shape.Axes();
      SurfaceJet gradient = Slope(shape.Normal(), shape.Axes().col(i));
      gradient.col(0) = -frame * Eigen::Vector2d(shape.Second(i), shape.Second(i + 1));
      const double target = gradient.col(0).dot(site.point) - site.normal.dot(frame.col(i));
      site.rows.push_back({TangentWeight(site) * gradient, TangentWeight(site) * target, 1});
    }
    if (site.source->jump_limit == 0) continue;
    const LocalShape aligned(jet, shape.Step(ToEigen(site.source->tangent)));
    const double weight =
        Capped(site.root * site.boost.jump / (site.source->jump_limit * scale_.unit));
    const SurfaceJet gradient = weight * aligned.Global(aligned.SecondGradient(2));
    const double miss = weight * (aligned.Second(2) - site.source->curvature * scale_.unit);
    site.rows.push_back({gradient, gradient.cwiseProduct(jet).sum() - miss, 2});
  }
}

double Constraints::AddRows(const Coefficients& surface, NormalEquations& equations) const {
  double sum = 0;
  for (const Site& site : sites_) {
    const SurfaceJet jet = JetOf(surface, layout_, site.jets);
    for (const Row& row : site.rows) {
      const double residual = row.gradient.cwiseProduct(jet).sum() - row.target;
      equations.AddRow(site.jets, row.gradient, 0, JetSize(row.order), residual);
      sum += residual * residual;
    }
  }
  return sum;
}

double Constraints::Sum(const Coefficients& surface) const {
  double sum = 0;
  for (const Site& site : sites_) {
    const SurfaceJet jet = JetOf(surface, layout_, site.jets);
    if (jet.col(1).cross(jet.col(2)).dot(site.area) < kLeastArea * site.area.squaredNorm())
      return HUGE_VAL;
    for (const Row& row : site.rows)
      sum += std::pow(row.gradient.cwiseProduct(jet).sum() - row.target, 2);
  }
  return sum;
}

FitReport Constraints::Report() const {
  FitReport report;
  for (const Site& site : sites_) {
    report.uv.emplace_back(site.uv.x(), site.uv.y());
    report.excess.push_back(site.excess);
    const double sum = site.excess.gap + site.excess.kink + site.excess.jump;
    report.worst = std::max(report.worst, std::isfinite(sum) ? site.excess.Worst() : HUGE_VAL);
  }
  return report;
}

}  // namespace occ_spatch
