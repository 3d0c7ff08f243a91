#include "occ_spatch/exchange/iges_looks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include <BRepBuilderAPI_Copy.hxx>
#include <IGESBasic_Name.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGraph_Color.hxx>
#include <IGESGraph_DefinitionLevel.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

using IgesEntity = Handle(IGESData_IGESEntity);
using Percentages = std::array<double, 3>;

/// The colour numbers 1 to 8 of a directory entry.
constexpr std::array<Percentages, 8> kIgesColours{{{0, 0, 0},
                                                   {100, 0, 0},
                                                   {0, 100, 0},
                                                   {0, 0, 100},
                                                   {100, 100, 0},
                                                   {100, 0, 100},
                                                   {0, 100, 100},
                                                   {100, 100, 100}}};
// Of a field in a directory entry, which holds a level or a short name.
constexpr std::size_t kIgesFieldWidth = 8;

/// A subfigure may be scaled or mirrored, for which TopoDS_Shape::Moved would throw.
TopoDS_Shape Placed(const TopoDS_Shape& shape, const TopLoc_Location& frame) {
  return shape.Moved(frame, /*throw*/ false);
}

bool IsCurve(const TopoDS_Shape& shape) { return shape.ShapeType() >= TopAbs_WIRE; }

/// Whether the shapes in this one may have looks: not the edges of a face.
bool HasMembers(const TopoDS_Shape& shape) {
  return shape.ShapeType() < TopAbs_FACE || shape.ShapeType() == TopAbs_WIRE;
}

std::string TrimmedName(const Handle(TCollection_HAsciiString) & text) {
  const std::string_view name = text ? text->ToCString() : "";
  const std::size_t start = name.find_first_not_of(' ');
  if (start == std::string_view::npos) return "";
  return Printable(name.substr(start, name.find_last_not_of(' ') + 1 - start));
}

std::optional<Quantity_Color> ColourOf(const IGESData_IGESEntity& entity) {
  Percentages rgb{};
  if (const auto own = Handle(IGESGraph_Color)::DownCast(entity.Color())) {
    own->RGBIntensity(rgb[0], rgb[1], rgb[2]);
  } else if (entity.RankColor() >= 1 && entity.RankColor() <= Size(kIgesColours)) {
    rgb = kIgesColours.at(entity.RankColor() - 1);
  } else {
    return std::nullopt;
  }
  const auto share = [&](int k) { return std::clamp(rgb.at(k) / 100, 0.0, 1.0); };
  return Quantity_Color(share(0), share(1), share(2), Quantity_TOC_sRGB);
}

Look LookOfEntity(const IgesEntity& entity, const TopoDS_Shape& shape) {
  Look look;
  const auto subfigure = Handle(IGESBasic_SubfigureDef)::DownCast(entity);
  look.name = TrimmedName(subfigure ? subfigure->Name() : entity->NameValue());
  const bool has_faces = TopExp_Explorer(shape, TopAbs_FACE).More();
  (has_faces ? look.surface_colour : look.curve_colour) = ColourOf(*entity);
  if (const Handle(IGESData_LevelListEntity) levels = entity->LevelList()) {
    for (int k = 1; k <= levels->NbLevelNumbers(); ++k)
      look.layers.push_back(std::to_string(levels->LevelNumber(k)));
  } else if (entity->Level() > 0) {
    look.layers.push_back(std::to_string(entity->Level()));
  }
  // Writers also blank the surface under a face.
  const std::string_view type = entity->DynamicType()->Name();
  const bool is_basis = entity->SubordinateStatus() % 2 == 1 && type.find("IGESGeom") == 0 &&
                        entity->TypeNumber() != 143 && entity->TypeNumber() != 144;
  look.hidden = entity->BlankStatus() == 1 && !is_basis;
  return look;
}

/// The looks of the entities, by the shapes that they became.
class IgesLookReader {
 public:
  IgesLookReader(const IGESControl_Reader& reader, const TDF_Label& part) : part_(part) {
    const Handle(Transfer_TransientProcess) read =
        reader.WS()->TransferReader()->TransientProcess();
    const Handle(IGESData_IGESModel) model = reader.IGESModel();
    for (int e = 1; e <= model->NbEntities(); ++e) {
      const TopoDS_Shape shape = TransferBRep::ShapeResult(read, model->Entity(e));
      if (shape.IsNull()) continue;
      const Look look = LookOfEntity(model->Entity(e), shape);
      if (look.IsPlain()) continue;
      looks_.Add(shape, look);
      // The pieces of a face that was split may stand in its shell without what held them.
      const bool is_face = model->Entity(e)->TypeNumber() == 510;
      if (!is_face || shape.ShapeType() == TopAbs_FACE) continue;
      for (const TopoDS_Face& piece : FacesOf(shape)) looks_.Add(piece, look);
    }
  }

  /// @param shape In the frame of what holds it, as the reader made it.
  void Label(const TopoDS_Shape& shape, const TopLoc_Location& frame, const Look& group) {
    // An instance of a subfigure is its definition, placed.
    const Look look = Within(Within(looks_.Of(shape), looks_.Of(shape.Located({}))), group);
    const TopoDS_Shape placed = Placed(shape, frame);
    // Groups do not outlast sewing or STEP, so their members take their looks.
    const bool is_group = shape.ShapeType() == TopAbs_COMPOUND;
    if (!is_group && !look.IsPlain()) SetLook(NewSubshape(part_, placed), look);
    if (!HasMembers(shape)) return;
    for (TopoDS_Iterator it(shape, /*orientation*/ true, /*location*/ false); it.More(); it.Next())
      Label(it.Value(), placed.Location(), is_group ? look : Look());
  }

 private:
  TDF_Label part_;
  Looks looks_;
};

/// Gathers a document's bodies.
class IgesFlattener {
 public:
  /// @param given By the placement, which outranks the product.
  void AddProduct(const TDF_Label& label, const TopLoc_Location& frame, Look given,
                  const Look& outer) {
    const Look look = Within(Within(std::move(given), LookOf(label)), outer);
    const std::vector<TDF_Label> components = ComponentsOf(label);
    for (const TDF_Label& component : components) {
      Look own = LookOf(component);
      own.name.clear();
      AddProduct(Referred(component), frame * XCAFDoc_ShapeTool::GetLocation(component), own, look);
    }
    if (!components.empty()) return;
    AddBodies(XCAFDoc_ShapeTool::GetShape(label), frame, look, LooksWithin(label));
  }

  IgesContent Content() const { return {MakeCompound(bodies_), looks_}; }

 private:
  void AddBodies(const TopoDS_Shape& shape, const TopLoc_Location& frame, const Look& outer,
                 const Looks& inner) {
    if (shape.ShapeType() == TopAbs_COMPOUND) {
      const Look look = Within(inner.Of(shape), outer);
      for (const TopoDS_Shape& member : MembersOf(shape)) AddBodies(member, frame, look, inner);
      return;
    }
    bodies_.push_back(Placed(BRepBuilderAPI_Copy(shape, /*geometry*/ false).Shape(), frame));
    AddLooks(shape, bodies_.back(), outer, inner);
  }

  void AddLooks(const TopoDS_Shape& shape, const TopoDS_Shape& copy, const Look& outer,
                const Looks& inner) {
    Look look = Within(inner.Of(shape), outer);
    if (!look.IsPlain()) looks_.emplace_back(copy, look);
    if (!HasMembers(shape)) return;
    // Receivers take colours and levels from each face, but a body's name is its own.
    look.name.clear();
    for (TopoDS_Iterator a(shape), b(copy); a.More() && b.More(); a.Next(), b.Next())
      AddLooks(a.Value(), b.Value(), look, inner);
  }

  std::vector<TopoDS_Shape> bodies_;
  std::vector<std::pair<TopoDS_Shape, Look>> looks_;
};

class IgesLookWriter {
 public:
  IgesLookWriter(const IgesContent& content, IGESData_IGESModel& model) : model_(model) {
    for (const auto& [shape, look] : content.looks) {
      for (const std::string& layer : look.layers) {
        if (IsIgesLevel(layer)) taken_.insert(std::stoi(layer));
      }
    }
  }

  void Write(const Look& look, bool is_curve, const IgesEntity& entity) {
    if (const auto& colour = is_curve ? look.curve_colour : look.surface_colour)
      WriteColour(*colour, *entity);
    if (!look.layers.empty()) WriteLevels(look.layers, *entity);
    if (!look.name.empty()) WriteName(look.name, entity);
    if (look.hidden)
      entity->InitStatus(1, entity->SubordinateStatus(), entity->UseFlag(),
                         entity->HierarchyStatus());
  }

 private:
  void WriteColour(const Quantity_Color& colour, IGESData_IGESEntity& entity) {
    Percentages rgb{};
    colour.Values(rgb[0], rgb[1], rgb[2], Quantity_TOC_sRGB);
    // OCCT keeps colours as floats, of which the last digits are noise.
    for (double& part : rgb) part = std::round(part * 1e6) / 1e4;
    const auto* const plain = std::find(kIgesColours.begin(), kIgesColours.end(), rgb);
    if (plain != kIgesColours.end())
      return entity.InitColor({}, static_cast<int>(plain - kIgesColours.begin()) + 1);
    Handle(IGESGraph_Color)& own = colours_[rgb];
    if (!own) {
      own = new IGESGraph_Color;
      own->Init(rgb[0], rgb[1], rgb[2], {});
      model_.AddEntity(own);
    }
    entity.InitColor(own, -1);
  }

  int LevelOf(const std::string& layer) {
    if (IsIgesLevel(layer)) return std::stoi(layer);
    int& level = levels_[layer];
    if (level > 0) return level;
    level = 1;
    while (!taken_.insert(level).second) ++level;
    return level;
  }

  void WriteLevels(const std::vector<std::string>& layers, IGESData_IGESEntity& entity) {
    if (layers.size() == 1) return entity.InitLevel({}, LevelOf(layers.front()));
    Handle(IGESGraph_DefinitionLevel)& list = level_lists_[layers];
    if (!list) {
      std::vector<int> numbers;
      numbers.reserve(layers.size());
      for (const std::string& layer : layers) numbers.push_back(LevelOf(layer));
      list = NewEntity<IGESGraph_DefinitionLevel>(Listed(numbers));
      model_.AddEntity(list);
    }
    entity.InitLevel(list, -1);
  }

  void WriteName(const std::string& name, const IgesEntity& entity) {
    const Handle(TCollection_HAsciiString) text = IgesString(name);
    entity->SetLabel(IgesString(std::string_view(text->ToCString()).substr(0, kIgesFieldWidth)));
    // A shell of one face is that face's entity.
    Handle(IGESBasic_Name)& property = names_[entity.get()];
    if (!property) {
      property = new IGESBasic_Name;
      entity->AddProperty(property);
      model_.AddEntity(property);
    }
    property->Init(1, text);
  }

  IGESData_IGESModel& model_;
  std::set<int> taken_;
  std::map<std::string, int> levels_;
  std::map<std::vector<std::string>, Handle(IGESGraph_DefinitionLevel)> level_lists_;
  std::map<Percentages, Handle(IGESGraph_Color)> colours_;
  std::map<const void*, Handle(IGESBasic_Name)> names_;
};

}  // namespace

void ReadIgesLooks(const IGESControl_Reader& reader, const TDF_Label& part) {
  IgesLookReader(reader, part).Label(XCAFDoc_ShapeTool::GetShape(part), {}, {});
}

IgesContent IgesContentOf(const Handle(TDocStd_Document) & document) {
  IgesFlattener flattener;
  for (const TDF_Label& root : RootsOf(document->Main())) flattener.AddProduct(root, {}, {}, {});
  return flattener.Content();
}

void WriteIgesLooks(const IgesContent& content, IgesEntities entities, IGESData_IGESModel& model) {
  IgesLookWriter looks(content, model);
  for (const auto& [shape, look] : content.looks) {
    for (const IgesEntity& entity : entities[shape.TShape().get()])
      looks.Write(look, IsCurve(shape), entity);
  }
}

bool IsIgesLevel(const std::string& layer) {
  return !layer.empty() && layer.size() <= kIgesFieldWidth &&
         layer.find_first_not_of("0123456789") == std::string::npos && std::stoi(layer) > 0;
}

Handle(TCollection_HAsciiString) IgesString(std::string_view utf8) {
  std::string ascii;
  while (!utf8.empty()) {
    const char32_t c = TakeCharacter(utf8);
    ascii += c >= ' ' && c < 0x7F ? static_cast<char>(c) : '_';
  }
  return new TCollection_HAsciiString(ascii.c_str());
}

}  // namespace occ_spatch
