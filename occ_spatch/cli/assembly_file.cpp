#include "occ_spatch/cli/assembly_file.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include <Quantity_ColorRGBA.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {
namespace {

class AssemblyBuilder {
  using Node = nlohmann::json;

 public:
  Handle(TDocStd_Document) Build(const Node& root, const TopoDS_Shape& shape) {
    if (root.contains("children")) {
      AddAssembly(root, shape);
    } else {
      Colour(NewPart(root, shape), root);
    }
    for (const auto& [key, part] : parts_) ColourPlacements(part);
    shapes_->UpdateAssemblies();
    return document_;
  }

 private:
  struct Part {
    TDF_Label label;
    std::vector<std::pair<TDF_Label, const Node*>> placements;
  };

  TDF_Label AddAssembly(const Node& node, const TopoDS_Shape& shape) {
    const auto& children = node.at("children").get_ref<const Node::array_t&>();
    const std::vector<TopoDS_Shape> members = MembersOf(shape);
    if (shape.ShapeType() != TopAbs_COMPOUND || members.size() != children.size())
      throw Error(Text("the model has no compound of ", children.size(), " shapes for this list"));
    const TDF_Label assembly = shapes_->NewShape();
    Name(assembly, node);
    for (int k = 0; k < Size(members); ++k) {
      const Node& child = children[k];
      const TopoDS_Shape own = members[k].Located({});
      Part* part = child.contains("children") ? nullptr : &PartFor(child, own);
      const TDF_Label placement = shapes_->AddComponent(
          assembly, part != nullptr ? part->label : AddAssembly(child, own), members[k].Location());
      Name(placement, child);
      if (part != nullptr) part->placements.emplace_back(placement, &child);
    }
    return assembly;
  }

  Part& PartFor(const Node& node, const TopoDS_Shape& shape) {
    Part& part = parts_[{known_.Add(shape), shape.Orientation()}];
    if (part.label.IsNull()) part.label = NewPart(node, shape);
    return part;
  }

  TDF_Label NewPart(const Node& node, const TopoDS_Shape& shape) {
    const TDF_Label part = shapes_->NewShape();
    shapes_->SetShape(part, shape);
    Name(part, node);
    const std::vector<TopoDS_Face> faces = FacesOf(shape);
    for (const Node& face : node.value("faces", Node::array())) {
      const double number = face.at("number");
      if (number < 1 || number > Size(faces)) throw Error(Text("there is no face ", number));
      const TDF_Label label = shapes_->AddSubShape(part, faces[static_cast<int>(number) - 1]);
      if (label.IsNull()) continue;
      Name(label, face);
      Colour(label, face);
    }
    return part;
  }

  /// More programs show the colour of a part than that of a placement.
  static void ColourPlacements(const Part& part) {
    const Node& first = *part.placements.front().second;
    const auto agrees = [&](const auto& placement) {
      return placement.second->value("colour", Node()) == first.value("colour", Node());
    };
    if (std::all_of(part.placements.begin(), part.placements.end(), agrees)) {
      Colour(part.label, first);
    } else {
      for (const auto& [label, node] : part.placements) Colour(label, *node);
    }
  }

  static void Name(const TDF_Label& label, const Node& node) {
    const std::string name = Printable(node.value("name", ""));
    if (!name.empty()) TDataStd_Name::Set(label, TCollection_ExtendedString(name.c_str(), true));
  }

  static void Colour(const TDF_Label& label, const Node& node) {
    if (!node.contains("colour")) return;
    const std::array<double, 4> rgba = node["colour"];
    if (std::any_of(rgba.begin(), rgba.end(), [](double x) { return x < 0 || x > 1; }))
      throw Error("a colour is four numbers from 0 to 1");
    const Quantity_ColorRGBA colour(Quantity_Color(rgba[0], rgba[1], rgba[2], Quantity_TOC_sRGB),
                                    static_cast<float>(rgba[3]));
    XCAFDoc_DocumentTool::ColorTool(label)->SetColor(label, colour, XCAFDoc_ColorSurf);
  }

  Handle(TDocStd_Document) document_ = NewDocument();
  Handle(XCAFDoc_ShapeTool) shapes_ = XCAFDoc_DocumentTool::ShapeTool(document_->Main());
  ShapeIndex known_;
  std::map<std::pair<int, TopAbs_Orientation>, Part> parts_;
};

}  // namespace

Handle(TDocStd_Document)
    ReadAssemblyFile(const std::filesystem::path& path, const TopoDS_Shape& shape) {
  std::ifstream in = OpenInput(path);
  return WithContext(Shown(path), [&] {
    try {
      return AssemblyBuilder().Build(nlohmann::json::parse(in), shape);
    } catch (const nlohmann::json::exception& fault) {
      throw Error("this describes no assembly: " + Printable(fault.what()));
    }
  });
}

}  // namespace occ_spatch
