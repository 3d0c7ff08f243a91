#include "tests/support/cages.hpp"

#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "tests/support/patches.hpp"

namespace occ_spatch::test {
namespace {

/// Moves a quad along its normal, with four walls behind it.
void Extrude(Cage& cage, int f, double height) {
  const std::vector<int> base = cage.faces[f];
  const auto at = [&](int k) { return cage.vertices[base[k]].XYZ(); };
  const gp_XYZ lift = height * ((at(2) - at(0)) ^ (at(3) - at(1))).Normalized();
  const int first = Size(cage.vertices);
  for (int k = 0; k < 4; ++k) {
    cage.vertices.emplace_back(at(k) + lift);
    cage.faces[f][k] = first + k;
    cage.faces.push_back({base[k], base[(k + 1) % 4], first + (k + 1) % 4, first + k});
  }
}

/// Block k of a StarCage owns the vertices (1, 0) to (2, 2).
int StarVertex(int block, int i, int j) { return 1 + 6 * block + 3 * (i - 1) + j; }

}  // namespace

Cage BoxCage() {
  Cage box{{},
           {{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}}};
  for (const double x : {-10, 10}) {
    for (const double y : {-10, 10}) {
      for (const double z : {-10, 10}) box.vertices.emplace_back(x, y, z);
    }
  }
  return box;
}

SubdivisionCage CreasedBox(double sharpness) {
  return {BoxCage(), {{1, 5, sharpness}, {5, 7, sharpness}, {7, 3, sharpness}, {3, 1, sharpness}}};
}

Cage ThreePipes() {
  Cage cage = BoxCage();
  for (const int f : {5, 3, 1}) {
    Extrude(cage, f, 20);
    Extrude(cage, f, 20);
    cage.faces.erase(cage.faces.begin() + f);
  }
  return cage;
}

SubdivisionCage StarCage(int valence, bool on_border, unsigned seed) {
  Random random(seed);
  const double turn = (on_border ? 0.9 : 2) * kPi / valence;
  const auto along = [&](int k) { return gp_XYZ(std::cos(k * turn), std::sin(k * turn), 0); };
  Cage cage{{gp_Pnt(0, 0, 2 * random())}, {}};
  for (int k = 0; k < valence + (on_border ? 1 : 0); ++k) {
    for (int i = 1; i <= 2; ++i) {
      for (int j = 0; j <= 2; ++j) {
        gp_XYZ point = 10 * (i * along(k) + j * along(k + 1));
        point.SetZ((point.X() * point.X() - 0.5 * point.Y() * point.Y()) / 60 + random());
        cage.vertices.emplace_back(point + std::min(turn, 1.0) * random.Vector());
      }
    }
  }
  for (int k = 0; k < valence; ++k) {
    const auto at = [&](int i, int j) {
      if (i > 0) return StarVertex(k, i, j);
      return j == 0 ? 0 : StarVertex(on_border ? k + 1 : (k + 1) % valence, j, 0);
    };
    for (int i = 0; i < 2; ++i) {
      for (int j = 0; j < 2; ++j)
        cage.faces.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  SubdivisionCage star{cage};
  for (int k = 0; k < valence; ++k) star.corners.push_back({StarVertex(k, 2, 2)});
  return star;
}

void CreaseSpoke(SubdivisionCage& star, int spoke, double sharpness) {
  star.creases.push_back({0, StarVertex(spoke, 1, 0), sharpness});
  star.creases.push_back({StarVertex(spoke, 1, 0), StarVertex(spoke, 2, 0), sharpness});
}

Cage StuddedTorus(int quads, int stubs) {
  const int across = static_cast<int>(std::lround(std::sqrt(quads / 4.0)));
  Cage cage = Torus(4 * across, across);
  const double height = cage.vertices[cage.faces[0][0]].Distance(cage.vertices[cage.faces[0][2]]);
  // The golden ratio spreads them, so that no two are in one row.
  for (int k = 0; k < stubs; ++k) {
    const int row = static_cast<int>(std::fmod(0.618034 * k, 1) * across);
    Extrude(cage, 4 * across * k / stubs * across + row, height);
  }
  return cage;
}

std::string TaggedObjText(const SubdivisionCage& cage) {
  std::string text = ObjText(cage.polygons);
  for (const auto& [from, to, sharpness] : cage.creases)
    text += Text("t crease 2/1/0 ", from, ' ', to, ' ', sharpness, '\n');
  for (const auto& [vertex, sharpness] : cage.corners)
    text += Text("t corner 1/1/0 ", vertex, ' ', sharpness, '\n');
  for (const int face : cage.holes) text += Text("t hole 1/0/0 ", face, '\n');
  if (cage.chaikin) text += "t creasemethod 0/0/1 chaikin\n";
  if (cage.smooth_triangles) text += "t smoothtriangles 0/0/1 smooth\n";
  return text;
}

}  // namespace occ_spatch::test
