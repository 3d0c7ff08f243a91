#include "tests/support/iges_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>
#include <stdexcept>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch::test {
namespace {

constexpr int kSamplesOnIgesCurve = 8;

/// The B-splines that are not zero at t, by the recursion of Cox and de Boor, and the first's
/// index.
std::pair<int, std::vector<double>> BasisAt(const double* knots, int poles, int degree, double t) {
  int span = degree;
  while (span < poles - 1 && knots[span + 1] <= t) ++span;
  std::vector<double> values(degree + 1);
  values[0] = 1;
  for (int level = 1; level <= degree; ++level) {
    for (int k = level - 1; k >= 0; --k) {
      const double low = knots[span - level + 1 + k];
      const double share = (t - low) / (knots[span + 1 + k] - low);
      values[k + 1] += share * values[k];
      values[k] *= 1 - share;
    }
  }
  return {span - degree, values};
}

gp_XYZ SplineCurvePoint(const IgesEntity& curve, double t) {
  const int poles = curve.At(1) + 1;
  const int weights = 7 + poles + curve.At(2) + 1;
  const auto [first, basis] = BasisAt(&curve.parameters.at(7), poles, curve.At(2), t);
  gp_XYZ sum;
  double total = 0;
  for (int k = 0; k < Size(basis); ++k) {
    const double weight = basis[k] * curve.parameters.at(weights + first + k);
    sum += curve.Triple(weights + poles + 3 * (first + k)) * weight;
    total += weight;
  }
  return sum / total;
}

gp_XYZ SplineSurfacePoint(const IgesEntity& surface, const gp_XYZ& uv) {
  const int columns = surface.At(1) + 1;
  const int rows = surface.At(2) + 1;
  const int v_knots = 10 + columns + surface.At(3) + 1;
  const int weights = v_knots + rows + surface.At(4) + 1;
  const auto [i0, in_u] = BasisAt(&surface.parameters.at(10), columns, surface.At(3), uv.X());
  const auto [j0, in_v] = BasisAt(&surface.parameters.at(v_knots), rows, surface.At(4), uv.Y());
  gp_XYZ sum;
  double total = 0;
  for (int j = 0; j < Size(in_v); ++j) {
    for (int i = 0; i < Size(in_u); ++i) {
      const int k = (j0 + j) * columns + i0 + i;
      const double weight = in_u[i] * in_v[j] * surface.parameters.at(weights + k);
      sum += surface.Triple(weights + rows * columns + 3 * k) * weight;
      total += weight;
    }
  }
  return sum / total;
}

void Widen(double& largest, const gp_XYZ& miss) { largest = std::max(largest, miss.Modulus()); }

}  // namespace

double IgesMisses::Largest() const { return std::max({pcurve, surface, vertex, trim}); }

IgesText::IgesText(const std::string& text) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const int number = std::stoi(line.substr(73));
    if (line[72] == 'D' && number % 2 == 1) {
      entities_[number] = {
          std::stoi(line), 0, std::stoi(line.substr(48, 8)), line.substr(66, 2) == "00", {}};
    } else if (line[72] == 'D') {
      entities_[number - 1].form = std::stoi(line.substr(32, 8));
    } else if (line[72] == 'P') {
      std::string data = line.substr(0, 64);
      std::replace_if(
          data.begin(), data.end(), [](char c) { return c == ',' || c == ';'; }, ' ');
      std::istringstream words(data);
      for (double value = 0; words >> value;)
        entities_[std::stoi(line.substr(64, 8))].parameters.push_back(value);
    }
  }
}

std::pair<double, double> IgesText::RangeOf(int curve) const {
  const IgesEntity& entity = entities_.at(curve);
  const std::vector<double>& p = entity.parameters;
  if (entity.type == 110) return {0, 1};
  if (entity.type == 126) return {p.end()[-5], p.end()[-4]};
  if (entity.type != 100)
    throw std::runtime_error("a curve of type " + std::to_string(entity.type));
  const double start = std::atan2(p[5] - p[3], p[4] - p[2]);
  const double sweep = std::atan2(p[7] - p[3], p[6] - p[2]) - start;
  const double first = start < 0 ? start + 2 * kPi : start;
  return {first, first + (sweep <= 0 ? sweep + 2 * kPi : sweep)};
}

gp_XYZ IgesText::CurvePoint(int curve, double share) const {
  const IgesEntity& entity = entities_.at(curve);
  const std::vector<double>& p = entity.parameters;
  const auto [first, last] = RangeOf(curve);
  const double t = first + share * (last - first);
  gp_XYZ point;
  if (entity.type == 110) point = entity.Triple(1) * (1 - t) + entity.Triple(4) * t;
  if (entity.type == 126) point = SplineCurvePoint(entity, t);
  if (entity.type == 100) {
    const double radius = std::hypot(p[4] - p[2], p[5] - p[3]);
    point = {p[2] + radius * std::cos(t), p[3] + radius * std::sin(t), p[1]};
  }
  if (entity.matrix == 0) return point;
  const IgesEntity& m = entities_.at(entity.matrix);
  return {m.Triple(1).Dot(point) + m.parameters[4], m.Triple(5).Dot(point) + m.parameters[8],
          m.Triple(9).Dot(point) + m.parameters[12]};
}

gp_XYZ IgesText::SurfacePoint(int surface, const gp_XYZ& uv) const {
  const IgesEntity& entity = entities_.at(surface);
  if (entity.type == 128) return SplineSurfacePoint(entity, uv);
  if (entity.type == 122)
    return CurvePoint(entity.At(1), uv.X()) +
           (entity.Triple(2) - CurvePoint(entity.At(1), 0)) * uv.Y();
  if (entity.type == 120) {
    const auto [first, last] = RangeOf(entity.At(2));
    const gp_XYZ origin = CurvePoint(entity.At(1), 0);
    const gp_XYZ axis = (CurvePoint(entity.At(1), 1) - origin).Normalized();
    const gp_XYZ arm = CurvePoint(entity.At(2), (uv.X() - first) / (last - first)) - origin;
    const gp_XYZ along = axis * axis.Dot(arm);
    return origin + along + (arm - along) * std::cos(uv.Y()) + (axis ^ arm) * std::sin(uv.Y());
  }
  if (entity.type == 140) {
    const auto slope = [&](const gp_XYZ& step) {
      return SurfacePoint(entity.At(5), uv + step) - SurfacePoint(entity.At(5), uv - step);
    };
    const gp_XYZ normal = slope({1e-5, 0, 0}) ^ slope({0, 1e-5, 0});
    return SurfacePoint(entity.At(5), uv) + normal * (entity.parameters[4] / normal.Modulus());
  }
  if (entity.type != 196 && entity.type != 198)
    throw std::runtime_error("2D curves on a surface of type " + std::to_string(entity.type));
  const bool is_sphere = entity.type == 196;
  const auto vector = [&](int k) { return entities_.at(entity.At(k)).Triple(1); };
  const gp_XYZ z = vector(is_sphere ? 3 : 2);
  const gp_XYZ x = vector(is_sphere ? 4 : 5);
  const double longitude = Radians(is_sphere ? uv.X() : -uv.Y());
  const double latitude = Radians(is_sphere ? uv.Y() : uv.X());
  const double major = is_sphere ? 0 : entity.parameters[3];
  const double minor = entity.parameters[is_sphere ? 2 : 4];
  const gp_XYZ outwards = x * std::cos(longitude) + (z ^ x) * std::sin(longitude);
  return vector(1) + outwards * (major + minor * std::cos(latitude)) +
         z * (minor * std::sin(latitude));
}

double IgesText::DistanceFrom(int surface, const gp_XYZ& point) const {
  const IgesEntity& entity = entities_.at(surface);
  const std::vector<double>& p = entity.parameters;
  if (entity.type == 108) return std::abs(entity.Triple(1).Dot(point) - p[4]);
  if (entity.type < 190) return 0;
  const gp_XYZ arm = point - entities_.at(entity.At(1)).Triple(1);
  if (entity.type == 196) return std::abs(arm.Modulus() - p[2]);
  const gp_XYZ axis = entities_.at(entity.At(2)).Triple(1);
  const double height = arm.Dot(axis);
  const double radius = arm.Crossed(axis).Modulus();
  if (entity.type == 190) return std::abs(height);
  if (entity.type == 192) return std::abs(radius - p[3]);
  if (entity.type == 194) return std::abs(radius - p[3] - height * std::tan(Radians(p[4])));
  return std::abs(std::hypot(radius - p[3], height) - p[4]);
}

double IgesText::DistanceFromCurves(const std::vector<int>& curves, const gp_XYZ& point) const {
  constexpr int kSteps = 32;
  double nearest = HUGE_VAL;
  for (const int curve : curves) {
    const auto distance = [&](double share) {
      return (CurvePoint(curve, std::clamp(share, 0.0, 1.0)) - point).Modulus();
    };
    std::array<double, kSteps + 3> coarse{};
    for (int k = 0; k < Size(coarse); ++k) coarse.at(k) = distance((k - 1.0) / kSteps);
    for (int k = 1; k <= kSteps + 1; ++k) {
      if (coarse.at(k) > std::min(coarse.at(k - 1), coarse.at(k + 1))) continue;
      double low = std::max(0.0, (k - 2.0) / kSteps);
      double high = std::min(1.0, static_cast<double>(k) / kSteps);
      while (high - low > 1e-12) {
        const double left = 0.55 * low + 0.45 * high;
        const double right = low + high - left;
        (distance(left) < distance(right) ? high = right : low = left);
      }
      nearest = std::min(nearest, distance(low));
    }
  }
  return nearest;
}

std::vector<int> IgesText::PiecesOf(int curve) const {
  if (curve == 0) return {};
  const IgesEntity& entity = entities_.at(curve);
  if (entity.type != 102) return {curve};
  return {entity.parameters.begin() + 2, entity.parameters.begin() + 2 + entity.At(1)};
}

void IgesText::CheckCurves(int surface, const std::vector<int>& curves,
                           const std::vector<int>& pcurves, IgesMisses& misses) const {
  misses.curves += Size(curves) + Size(pcurves);
  for (int k = 0; k <= kSamplesOnIgesCurve; ++k) {
    const double share = static_cast<double>(k) / kSamplesOnIgesCurve;
    for (const int curve : curves)
      misses.surface = std::max(misses.surface, DistanceFrom(surface, CurvePoint(curve, share)));
    for (const int pcurve : pcurves) {
      const gp_XYZ point = SurfacePoint(surface, CurvePoint(pcurve, share));
      if (!curves.empty())
        misses.pcurve = std::max(misses.pcurve, DistanceFromCurves(curves, point));
    }
  }
}

void IgesText::CheckTrim(const IgesEntity& trim, bool is_outer, IgesMisses& misses) const {
  const int surface = trim.At(2);
  const std::vector<int> pcurves = PiecesOf(trim.At(3));
  const std::vector<int> curves = PiecesOf(trim.At(4));
  CheckCurves(surface, curves, pcurves, misses);
  for (int k = 0; k < Size(curves); ++k)
    Widen(misses.vertex,
          CurvePoint(curves[k], 1) - CurvePoint(curves[Wrap(k + 1, Size(curves))], 0));
  double area = 0;
  for (int k = 0; k < Size(pcurves); ++k) {
    const gp_XYZ end = CurvePoint(pcurves[k], 1);
    const gp_XYZ next = CurvePoint(pcurves[Wrap(k + 1, Size(pcurves))], 0);
    // The middle of a jump across a seam is far from its ends.
    Widen(misses.trim, SurfacePoint(surface, (end + next) / 2) - SurfacePoint(surface, end));
    constexpr double kStep = 1.0 / 64;
    for (int step = 0; step < 64; ++step)
      area += CurvePoint(pcurves[k], step * kStep)
                  .Crossed(CurvePoint(pcurves[k], (step + 1) * kStep))
                  .Z();
  }
  if (!pcurves.empty() && (area > 0) != is_outer) ++misses.invalid;
}

void IgesText::CheckLoop(int surface, const IgesEntity& loop, IgesMisses& misses) const {
  std::vector<std::array<gp_XYZ, 2>> ends;
  for (int use = 0, at = 2; use < loop.At(1); ++use, at += 5 + 2 * loop.At(at + 4)) {
    const IgesEntity& list = entities_.at(loop.At(at + 1));
    const int index = loop.At(at + 2) - 1;
    std::vector<int> pcurves(loop.At(at + 4));
    for (int k = 0; k < Size(pcurves); ++k) pcurves[k] = loop.At(at + 6 + 2 * k);
    if (loop.At(at) == 1) {
      ends.push_back({list.Triple(2 + 3 * index), list.Triple(2 + 3 * index)});
      for (const int pcurve : pcurves)
        Widen(misses.pcurve, SurfacePoint(surface, CurvePoint(pcurve, 0.5)) - ends.back()[0]);
      continue;
    }
    const int curve = list.At(2 + 5 * index);
    CheckCurves(surface, {curve}, pcurves, misses);
    std::array<gp_XYZ, 2>& own = ends.emplace_back();
    for (const int end : {0, 1}) {
      const int field = 3 + 5 * index + 2 * end;
      own.at(end) = entities_.at(list.At(field)).Triple(3 * list.At(field + 1) - 1);
      Widen(misses.vertex, CurvePoint(curve, end) - own.at(end));
    }
    if (loop.At(at + 3) == 0) std::swap(own[0], own[1]);
  }
  for (int k = 0; k < Size(ends); ++k)
    Widen(misses.vertex, ends[k][1] - ends[Wrap(k + 1, Size(ends))][0]);
}

IgesMisses IgesText::Misses() const {
  IgesMisses misses;
  for (const auto& [number, entity] : entities_) {
    const std::vector<double>& p = entity.parameters;
    if ((entity.type == 198 && p[4] >= p[3]) || (entity.type == 194 && !(p[4] > 0 && p[4] < 90)) ||
        (entity.type == 120 && !(p[4] > p[3] && p[4] - p[3] <= 2 * kPi)))
      ++misses.invalid;
    for (int k = 0; entity.type == 144 && k <= entity.At(3); ++k) {
      if (entity.At(4 + k) != 0) CheckTrim(entities_.at(entity.At(4 + k)), k == 0, misses);
    }
    for (int k = 0; entity.type == 510 && k < entity.At(2); ++k)
      CheckLoop(entity.At(1), entities_.at(entity.At(4 + k)), misses);
  }
  return misses;
}

}  // namespace occ_spatch::test
