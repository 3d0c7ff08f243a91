#include "tests/support/patches.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include <Bnd_Box.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch::test {
namespace {

gp_XYZ Dome(const gp_XY& at) {
  const double x = at.X();
  const double y = at.Y();
  return {50 * x + 5 * y, 42 * y, 20 * (1 - x * x - 0.6 * y * y) + 8 * x * y};
}

/// Adds the terms of all labels that start with the parts chosen so far, in the net's order.
void AddTerms(const std::vector<long double>& lambda, int i, int rest, long double factor,
              const SPatch::Homogeneous*& point, std::array<long double, 4>& sum) {
  for (int part = rest; part >= (i + 1 == Size(lambda) ? rest : 0); --part) {
    long double term = factor;
    for (int k = 1; k <= part; ++k) term *= lambda[i] * (rest - k + 1) / k;
    if (part < rest) {
      AddTerms(lambda, i + 1, rest - part, term, point, sum);
      continue;
    }
    for (int c = 0; c < 4; ++c) sum[c] += term * (*point)[c];
    ++point;
  }
}

}  // namespace

SPatch NoisyPatch(int sides, int depth, const Recipe& recipe) {
  Random random(recipe.seed);
  std::vector<gp_Pnt> points;
  std::vector<double> weights;
  for (const SPatch::Label& label : SPatch::Labels(sides, depth)) {
    gp_XY at;
    for (int i = 0; i < sides; ++i) at += Corner(sides, i) * label[i] / depth;
    points.emplace_back(Dome(at) + recipe.noise * random.Vector() +
                        recipe.offset * gp_XYZ(1, 1, 1));
    weights.push_back(1 + recipe.weight_noise * random());
  }
  return {sides, depth, points, weights};
}

double SizeOf(const SPatch& patch) {
  const auto point = [](const SPatch::Homogeneous& p) {
    return gp_Pnt(gp_XYZ(p[0], p[1], p[2]) / p[3]);
  };
  Bnd_Box box;
  for (const SPatch::Homogeneous& p : patch.Net()) box.Add(point(p));
  const gp_Pnt middle((box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2);
  double radius = 0;
  for (const SPatch::Homogeneous& p : patch.Net())
    radius = std::max(radius, middle.Distance(point(p)));
  return 2 * radius;
}

gp_XY Corner(int sides, int i) {
  return {std::cos(2 * kPi * i / sides), std::sin(2 * kPi * i / sides)};
}

gp_XY OnSide(int sides, int i, double t) {
  return (1 - t) * Corner(sides, i) + t * Corner(sides, i + 1);
}

std::vector<gp_XY> DomainSamples(int sides) {
  std::vector<gp_XY> samples;
  for (int i = 0; i < sides; ++i) {
    for (const auto& [t, ring] :
         {std::pair(0.0, 1.0), {0.37, 1}, {0.81, 0.97}, {0.06, 0.9}, {0.55, 0.6}, {0.2, 0.17}}) {
      samples.push_back(ring * OnSide(sides, i, t));
    }
  }
  return samples;
}

gp_Pnt Reference(const SPatch& patch, const gp_XY& at) {
  const int n = patch.Sides();
  const long double step = std::acos(-1.0L) / n;
  std::vector<long double> lambda(n, 1);
  long double total = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < i + n - 1; ++j) {
      const long double angle = (2 * j + 1) * step;
      lambda[i] *= std::cos(step) - at.X() * std::cos(angle) - at.Y() * std::sin(angle);
    }
    total += lambda[i];
  }
  for (long double& value : lambda) value /= total;
  std::array<long double, 4> sum{};
  const SPatch::Homogeneous* point = patch.Net().data();
  AddTerms(lambda, 0, patch.Depth(), 1, point, sum);
  return {static_cast<double>(sum[0] / sum[3]), static_cast<double>(sum[1] / sum[3]),
          static_cast<double>(sum[2] / sum[3])};
}

gp_XYZ CurvePoint(const std::vector<gp_Pnt>& poles, double t) {
  std::vector<gp_Pnt> points = poles;
  for (; points.size() > 1; points.pop_back()) {
    for (int j = 0; j + 1 < Size(points); ++j) points[j].BaryCenter(1 - t, points[j + 1], t);
  }
  return points.front().XYZ();
}

std::vector<Ribbon> RandomFrame(const std::vector<int>& degrees, unsigned seed) {
  const int n = Size(degrees);
  Random random(seed);
  std::vector<Ribbon> ribbons(n);
  const gp_XYZ centre_noise = random.Vector();
  for (int i = 0; i < n; ++i) {
    const int d = degrees[i];
    for (int j = 0; j <= d; ++j) {
      const double t = 1.0 * j / d;
      const gp_XY inward = (1 - t) * (Corner(n, i - 1) - Corner(n, i)) / degrees[Wrap(i - 1, n)] +
                           t * (Corner(n, i + 2) - Corner(n, i + 1)) / degrees[Wrap(i + 1, n)];
      ribbons[i].boundary.emplace_back(Dome(OnSide(n, i, t)) + 3.0 / d * random.Vector());
      ribbons[i].inner.emplace_back(d == 2 ? Dome({0, 0}) + centre_noise
                                           : Dome(OnSide(n, i, t) + inward) +
                                                 3.0 / d * random.Vector());
    }
  }
  for (int i = 0; i < n; ++i) {
    Ribbon& before = ribbons[Wrap(i - 1, n)];
    before.boundary.back() = ribbons[i].boundary[0];
    before.inner.back() = ribbons[i].boundary[1];
    ribbons[i].inner[0] = before.boundary.rbegin()[1];
    before.inner.rbegin()[1] = ribbons[i].inner[1];
  }
  return ribbons;
}

Cage Prism(int sides) {
  Cage cage;
  cage.faces.resize(2);
  for (const double z : {0, 70}) {
    for (int i = 0; i < sides; ++i)
      cage.vertices.emplace_back(50 * Corner(sides, i).X(), 50 * Corner(sides, i).Y(), z);
  }
  for (int i = 0; i < sides; ++i) {
    cage.faces[0].push_back(sides - 1 - i);
    cage.faces[1].push_back(sides + i);
    cage.faces.push_back({i, (i + 1) % sides, sides + (i + 1) % sides, sides + i});
  }
  return cage;
}

Cage DoubleCone(int sides) {
  Cage cage;
  for (int i = 0; i < sides; ++i) {
    cage.vertices.emplace_back(20 * Corner(sides, i).X(), 20 * Corner(sides, i).Y(), 0);
    cage.faces.push_back({i, (i + 1) % sides, sides});
    cage.faces.push_back({(i + 1) % sides, i, sides + 1});
  }
  cage.vertices.insert(cage.vertices.end(), {{0, 0, 30}, {0, 0, -30}});
  return cage;
}

Cage Torus(int around, int across, int split) {
  Cage cage;
  const auto index = [&](int i, int j) { return i % around * across + j % across; };
  for (int i = 0; i < around; ++i) {
    for (int j = 0; j < across; ++j) {
      const gp_XY plan = (40 + 15 * Corner(across, j).X()) * Corner(around, i);
      cage.vertices.emplace_back(plan.X(), plan.Y(), 15 * Corner(across, j).Y());
      cage.faces.push_back({index(i, j), index(i + 1, j), index(i + 1, j + 1), index(i, j + 1)});
      if (split == 0 || index(i, j) % split != 0) continue;
      cage.faces.back().pop_back();
      cage.faces.push_back({index(i, j), index(i + 1, j + 1), index(i, j + 1)});
    }
  }
  return cage;
}

std::string ObjText(const Cage& cage) {
  std::ostringstream text;
  text.precision(17);
  for (const gp_Pnt& p : cage.vertices)
    text << "v " << p.X() << ' ' << p.Y() << ' ' << p.Z() << '\n';
  for (const std::vector<int>& face : cage.faces) {
    text << 'f';
    for (const int v : face) text << ' ' << v + 1;
    text << '\n';
  }
  return text.str();
}

PatchFile ParsePatches(const std::string& text, PatchFormat format) {
  std::istringstream in(text);
  return ReadSPatches(in, format, "a");
}

std::string SpText(const std::vector<SPatch>& patches) {
  std::ostringstream text;
  WriteSPatches(patches, text);
  return text.str();
}

}  // namespace occ_spatch::test
