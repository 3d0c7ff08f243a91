#include "occ_spatch/subd/limit_surface.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <Bnd_Box.hxx>
#include <Message_ProgressScope.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/construct/cage_checks.hpp"
#include "occ_spatch/subd/cautions.hpp"

namespace occ_spatch {
namespace {

/// Of the diagonal of the cage's box: less than a modeller's screen can show.
constexpr double kUsualTolerance = 1e-4;

double DiagonalOf(const Cage& cage) {
  Bnd_Box box;
  for (const std::vector<int>& face : cage.faces) {
    for (const int v : face) box.Add(cage.vertices[v]);
  }
  return std::sqrt(box.SquareExtent());
}

struct WeldedQuads {
  ControlMesh mesh;
  std::vector<CageNote> notes;
};

}  // namespace

void CheckOptions(const SubdivisionOptions& options) {
  if (options.tolerance && !(*options.tolerance > 0 && std::isfinite(*options.tolerance)))
    throw Error(ErrorCode::BadArgument, "the tolerance must be a positive number");
  if (options.crease_angle && !(*options.crease_angle >= 0 && *options.crease_angle <= 180)) {
    throw Error(ErrorCode::BadArgument,
                Text("the crease angle is ", *options.crease_angle, "; it must be 0 to 180"));
  }
}

LimitSurface LimitOf(const SubdivisionCage& cage, const std::vector<int>& objects,
                     const SubdivisionOptions& options, const Message_ProgressRange& range) {
  Message_ProgressScope scope(range, "Subdividing", 2);
  const WeldedQuads quads = WithWelding(cage.polygons, objects, [&](const WeldedCage& welded) {
    NamedMesh named = NameMesh(welded.cage);
    if (named.source_faces.empty()) throw CageError(0, "no face of the cage has an area");
    CheckValences(named);
    std::vector<CageNote> notes = CheckVolumes(named, /*strict*/ true);
    return WeldedQuads{ControlMesh(TagMesh(std::move(named), welded.kept, cage, options)), notes};
  });
  const ControlMesh& mesh = quads.mesh;
  const std::vector<QuadGrid> rectangles = PackQuads(mesh);
  if (rectangles.empty()) throw CageError(0, "every face of the cage is tagged as a hole");

  LimitSurface limit{{}, {}, quads.notes};
  SubdivisionReport& report = limit.report;
  report.tolerance = options.tolerance.value_or(kUsualTolerance * DiagonalOf(cage.polygons));
  const StarCaps caps = CapStars(mesh, report.tolerance, options.parallel, scope.Next());
  std::vector<LimitSpline> splines(rectangles.size());
  ForEach(Size(rectangles), options.parallel, scope.Next(),
          [&](int r, const Message_ProgressRange& share) {
            ThrowIfCancelled(share);
            splines[r] = SplineOver(mesh, rectangles[r], caps);
          });
  ThrowIfCancelled(range);
  report.stars = caps.stars;
  report.deviation = caps.deviation;
  for (const auto& [surface, rounding] : splines) {
    report.degree = std::max(report.degree, surface->UDegree());
    report.poles += surface->NbUPoles() * surface->NbVPoles();
    report.deviation = std::max(report.deviation, rounding);
  }
  limit.pieces = JoinRectangles(mesh, rectangles, splines, report);
  if (report.deviation > report.tolerance) {
    throw Error(ErrorCode::NoSoundForm,
                Text("the tolerance of ", report.tolerance, " mm is below the rounding of ",
                     report.deviation, " mm"));
  }
  if (auto note = NoteOnTinyPatches(mesh, rectangles, splines, caps)) limit.notes.push_back(*note);
  for (const CageNote& note : NotesOnRoundedCorners(mesh)) limit.notes.push_back(note);
  return limit;
}

Subdivider::Subdivider(SubdivisionCage cage, const SubdivisionOptions& options)
    : cage_(std::move(cage)), options_(options) {
  CheckOptions(options);
}

void Subdivider::Build(const Message_ProgressRange& range) {
  if (IsDone()) return;
  try {
    const LimitSurface limit = WithContext("", [&] { return LimitOf(cage_, {}, options_, range); });
    std::vector<TopoDS_Shape> shapes;
    shapes.reserve(limit.pieces.size());
    for (const LimitPiece& piece : limit.pieces) shapes.push_back(piece.shape);
    myShape = MakeCompound(shapes);
    report_ = limit.report;
    for (const CageNote& note : limit.notes) notes_.push_back(note.text);
    Done();
  } catch (const Cancelled&) {
    NotDone();
  }
}

const SubdivisionReport& Subdivider::Report() {
  Build();
  return report_;
}

const std::vector<std::string>& Subdivider::Notes() {
  Build();
  return notes_;
}

}  // namespace occ_spatch
