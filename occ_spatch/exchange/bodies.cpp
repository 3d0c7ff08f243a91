#include "occ_spatch/exchange/bodies.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <Quantity_Color.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/document.hpp"

namespace occ_spatch {

bool BodyModel::HasLooks() const {
  return std::any_of(bodies.begin(), bodies.end(),
                     [](const NamedBody& body) { return !body.look.IsEmpty(); });
}

BodyModel GatherBodies(std::vector<TopoDS_Shape> pieces, const std::vector<int>& look_of_piece,
                       const std::vector<BodyLook>& looks, std::vector<std::string>& notes) {
  std::vector<std::vector<int>> members(looks.size());
  for (int p = 0; p < Size(pieces); ++p) members[look_of_piece[p]].push_back(p);
  BodyModel model{std::move(pieces), {}};
  std::set<std::optional<RgbColour>> shown{std::nullopt};
  for (int k = 0; k < Size(looks); ++k) {
    if (members[k].empty()) continue;
    model.bodies.push_back({looks[k], std::move(members[k])});
    shown.insert(looks[k].colour);
  }
  if (std::any_of(looks.begin(), looks.end(),
                  [&](const BodyLook& l) { return !shown.count(l.colour); }))
    notes.emplace_back("faces of several materials hang together, and their body has one colour");
  return model;
}

Handle(TDocStd_Document) DocumentOf(const BodyModel& model, const std::string& name) {
  Handle(TDocStd_Document) document = NewDocument();
  const Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const auto set_name = [&](const TDF_Label& label, const std::string& own) {
    TDataStd_Name::Set(label, TCollection_ExtendedString((own.empty() ? name : own).c_str(), true));
  };
  const TDF_Label assembly = Size(model.bodies) > 1 ? shapes->NewShape() : TDF_Label();
  for (const NamedBody& body : model.bodies) {
    std::vector<TopoDS_Shape> pieces;
    pieces.reserve(body.pieces.size());
    for (const int p : body.pieces) pieces.push_back(model.pieces[p]);
    const TDF_Label part = shapes->AddShape(MakeCompound(pieces), /*makeAssembly*/ false);
    set_name(part, body.look.name);
    if (const std::optional<RgbColour>& colour = body.look.colour) {
      const auto [red, green, blue] = *colour;
      XCAFDoc_DocumentTool::ColorTool(part)->SetColor(
          part, Quantity_Color(red, green, blue, Quantity_TOC_sRGB), XCAFDoc_ColorSurf);
    }
    if (!assembly.IsNull())
      set_name(shapes->AddComponent(assembly, part, TopLoc_Location()), body.look.name);
  }
  if (!assembly.IsNull()) {
    set_name(assembly, name);
    shapes->UpdateAssemblies();
  }
  return document;
}

}  // namespace occ_spatch
