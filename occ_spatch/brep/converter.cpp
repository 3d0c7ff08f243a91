#include "occ_spatch/converter.hpp"

#include <utility>

#include <Message_ProgressScope.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/brep/near_misses.hpp"
#include "occ_spatch/brep/rims.hpp"
#include "occ_spatch/brep/shells.hpp"

namespace occ_spatch {
namespace {

std::vector<Surfaces> ConvertEach(const std::vector<SPatch>& patches, const Options& options,
                                  const Message_ProgressRange& range) {
  Plans plans(Size(patches));
  std::vector<Surfaces> surfaces(patches.size());
  ForEach(Size(patches), options.parallel, range, [&](int p, const Message_ProgressRange& share) {
    surfaces[p] = WithContext(patches[p].Name(), [&] {
      return ChooseForm(patches[p], options, plans, Unportable::Report, share);
    });
  });
  return surfaces;
}

TopoDS_Shape Convert(std::vector<SPatch>& patches, const Options& options, ConversionReport& report,
                     const Message_ProgressRange& range) {
  Message_ProgressScope scope(range, "Converting S-patches", 4);
  std::vector<Side> sides = JoinSides(patches);
  const std::vector<Shell> shells = OrientShells(patches, sides);
  std::vector<Surfaces> surfaces = ConvertEach(patches, options, scope.Next(3));
  const std::vector<Rim> rims = MakeRims(sides, surfaces, options);

  std::vector<TopoDS_Shape> bodies;
  std::vector<TopoDS_Face> all_faces;
  for (const Shell& shell : shells) {
    std::vector<TopoDS_Face> faces;
    for (const int p : shell.patches) {
      ThrowIfCancelled(range);
      for (const TopoDS_Face& face : MakeFaces(surfaces[p], rims[p])) faces.push_back(face);
    }
    bodies.push_back(MakeBody(faces, shell.closed));
    all_faces.insert(all_faces.end(), faces.begin(), faces.end());
    report.solids += shell.closed ? 1 : 0;
  }

  for (Surfaces& patch : surfaces) report.patches.push_back(std::move(patch.report));
  const Contact contact = MeasureContact(all_faces, options.parallel);
  report.faces = Size(all_faces);
  report.shells = Size(shells);
  report.free_edges = contact.free_edges;
  report.gap = contact.gap;
  report.kink = contact.kink;
  report.near_misses = FindNearMisses(sides);
  return MakeCompound(bodies);
}

}  // namespace

Converter::Converter(SPatch patch, const Options& options) : options_(options) {
  CheckOptions(options);
  patches_.push_back(std::move(patch));
}

Converter::Converter(std::vector<SPatch> patches, const Options& options)
    : patches_(std::move(patches)), options_(options) {
  CheckOptions(options);
  if (patches_.empty()) throw Error(ErrorCode::BadArgument, "there is no patch to convert");
}

void Converter::Build(const Message_ProgressRange& range) {
  if (IsDone()) return;
  try {
    ConversionReport report;
    myShape = WithContext("", [&] { return Convert(patches_, options_, report, range); });
    report_ = std::move(report);
    Done();
  } catch (const Cancelled&) {
    NotDone();
  }
}

TopoDS_Face Converter::Face() {
  if (Report().faces != 1) {
    throw Error(ErrorCode::BadArgument,
                Text("the result has ", report_.faces, " faces; use Shape() instead of Face()"));
  }
  return TopoDS::Face(Shape());
}

const ConversionReport& Converter::Report() {
  Build();
  return report_;
}

std::vector<TrimmedSurface> ToSurfaces(const SPatch& patch, const Options& options) {
  CheckOptions(options);
  const Surfaces surfaces = ConvertEach({patch}, options, {}).front();
  std::vector<TrimmedSurface> result;
  for (const Handle(Geom_Surface) & surface : surfaces.faces) {
    result.push_back({surface, {}});
    for (const Trim& trim : surfaces.layout.trims) result.back().trims.push_back(MakeCurve2d(trim));
  }
  return result;
}

}  // namespace occ_spatch
