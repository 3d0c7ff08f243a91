#include "occ_spatch/exchange/stl_writer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/body_mesh.hpp"
#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {
namespace {

// As shares of a body's diagonal. The default is 0.02 mm on a part of 100 mm, which a printer does
// not show. Below the least, a mesh has millions of triangles and a float no digits to spare.
constexpr double kUsualDeviation = 2e-4;
constexpr double kLeastDeviation = 1e-6;
constexpr std::size_t kStlHeaderBytes = 80;

std::vector<TopoDS_Shape> BodiesToMesh(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> bodies = PartsOf(shape, TopAbs_SOLID);
  for (const TopoDS_Shape& shell : PartsOf(shape, TopAbs_SHELL, TopAbs_SOLID))
    bodies.push_back(shell);
  for (const TopoDS_Shape& face : PartsOf(shape, TopAbs_FACE, TopAbs_SHELL)) bodies.push_back(face);
  return bodies;
}

double DeviationFor(const TopoDS_Shape& body, const std::optional<double>& asked) {
  Bnd_Box box;
  BRepBndLib::AddOptimal(body, box, /*triangles*/ false, /*tolerances*/ false);
  const double diagonal = std::sqrt(box.SquareExtent());
  if (!(diagonal <= kMaxCoordinate))
    throw Error(ErrorCode::BadArgument,
                "the shape is unbounded, or holds a number that is not finite");
  if (asked && *asked < kLeastDeviation * diagonal) {
    throw Error(ErrorCode::BadArgument,
                Text("the deviation of ", *asked, " mm is too small for a body of ", diagonal,
                     " mm; the least is ", kLeastDeviation, " of its size"));
  }
  return asked.value_or(kUsualDeviation * diagonal);
}

void AppendLittleEndian(std::uint32_t word, std::string& bytes) {
  for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>((word >> shift) & 0xFF);
}

void AppendFloats(const gp_XYZ& vector, std::string& bytes) {
  for (int axis = 1; axis <= 3; ++axis) {
    const auto value = static_cast<float>(vector.Coord(axis));
    std::uint32_t word = 0;
    std::memcpy(&word, &value, sizeof word);
    AppendLittleEndian(word, bytes);
  }
}

/// Moves the points to their places as floats, and returns how far the rounding moved any.
double PlaceAsFloats(const gp_Trsf& placement, BodyMesh& mesh) {
  double rounding = 0;
  for (gp_XYZ& point : mesh.points) {
    placement.Transforms(point);
    if (!(point.Modulus() < std::numeric_limits<float>::max()))
      throw Error(ErrorCode::BadArgument, "the shape holds a number that is not finite");
    const gp_XYZ exact = point;
    // Adding zero leaves no negative zero, which some readers take for another point.
    for (int axis = 1; axis <= 3; ++axis)
      point.SetCoord(axis, static_cast<double>(static_cast<float>(exact.Coord(axis))) + 0.0);
    rounding = std::max(rounding, (point - exact).Modulus());
  }
  return rounding;
}

/// A triangle of which the rounding has merged two corners is left out. The rest stays watertight.
void AppendTriangles(const BodyMesh& mesh, bool flipped, std::uint32_t& count, std::string& bytes) {
  for (const std::array<int, 3>& triangle : mesh.triangles) {
    const gp_XYZ& a = mesh.points[triangle[0]];
    const gp_XYZ& b = mesh.points[triangle[flipped ? 2 : 1]];
    const gp_XYZ& c = mesh.points[triangle[flipped ? 1 : 2]];
    if ((b - a).SquareModulus() == 0 || (c - b).SquareModulus() == 0 ||
        (a - c).SquareModulus() == 0)
      continue;
    const gp_XYZ normal = (b - a) ^ (c - a);
    AppendFloats(normal.Modulus() > 0 ? normal / normal.Modulus() : normal, bytes);
    for (const gp_XYZ* corner : {&a, &b, &c}) AppendFloats(*corner, bytes);
    bytes.append(2, '\0');
    ++count;
  }
}

}  // namespace

std::string RenderStl(const TopoDS_Shape& shape, const WriteOptions& options,
                      std::vector<std::string>& notes) {
  if (options.deviation && !(*options.deviation > 0 && std::isfinite(*options.deviation))) {
    throw Error(ErrorCode::BadArgument,
                Text("the deviation must be a positive number, not ", *options.deviation));
  }
  ByShape<std::pair<BodyMesh, double>>
      meshes;  // With its limit, for a body however often it is placed.
  std::string triangles;
  std::uint32_t count = 0;
  double deviation = 0;
  for (const TopoDS_Shape& body : BodiesToMesh(shape)) {
    const TopoDS_Shape own = body.Located({}).Oriented(TopAbs_FORWARD);
    const gp_Trsf placement = body.Location();
    const double scale = std::abs(placement.ScaleFactor());
    // A copy that is scaled needs a mesh of its own.
    if (!meshes.IsBound(own) || scale != 1) {
      const double limit = DeviationFor(
          own, options.deviation ? std::optional(*options.deviation / scale) : std::nullopt);
      meshes.Bind(own, {MeshBody(own, limit), limit});
    }
    auto [mesh, limit] = meshes(own);
    if (scale != 1) meshes.UnBind(own);
    const double rounding = PlaceAsFloats(placement, mesh);
    if (scale * mesh.deviation + rounding > scale * (limit + mesh.allowance)) {
      throw Error(ErrorCode::BadArgument,
                  Text("STL has only seven digits, which move a body by ", rounding,
                       " mm; bring it nearer to the origin, or allow a larger deviation"));
    }
    deviation = std::max(deviation, scale * mesh.deviation + rounding);
    AppendTriangles(mesh, placement.IsNegative() != (body.Orientation() == TopAbs_REVERSED), count,
                    triangles);
  }
  if (count == 0)
    throw Error(ErrorCode::BadArgument, "STL holds only faces, and the shape has none");
  notes.push_back(Text(Counted(static_cast<int>(count), "triangle"), ", within ", deviation,
                       " mm of the faces"));
  if (!PartsOf(shape, TopAbs_EDGE, TopAbs_FACE).empty())
    notes.emplace_back("dropped: loose curves");

  std::string bytes = "occ_spatch " OCC_SPATCH_VERSION ", in mm";
  bytes.resize(kStlHeaderBytes, ' ');
  AppendLittleEndian(count, bytes);
  return bytes + triangles;
}

}  // namespace occ_spatch
