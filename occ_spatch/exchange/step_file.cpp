// Reads a STEP file, and the files of its parts, into one document.

#include <algorithm>
#include <map>
#include <set>

#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/exchange/body_names.hpp"
#include "occ_spatch/exchange/declared_solids.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/merge.hpp"
#include "occ_spatch/exchange/part_files.hpp"
#include "occ_spatch/exchange/product_data.hpp"
#include "occ_spatch/exchange/step_losses.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {
namespace {

Handle(StepRepr_GlobalUnitAssignedContext)
    UnitsOf(const Handle(StepRepr_RepresentationContext) & context) {
  using Plain = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
  using Uncertain = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
  if (const auto plain = Handle(Plain)::DownCast(context))
    return plain->GlobalUnitAssignedContext();
  const auto uncertain = Handle(Uncertain)::DownCast(context);
  return uncertain ? uncertain->GlobalUnitAssignedContext() : nullptr;
}

/// That of the first shape that has one.
void ReadUnit(const StepData_StepModel& model, CadFile& file) {
  for (const auto& shape : EntitiesOf<StepShape_ShapeRepresentation>(model)) {
    STEPConstruct_UnitContext units;
    ComputeFactors(units, UnitsOf(shape->ContextOfItems()));
    if (units.LengthDone()) return SetFileUnit(units.LengthFactor(), file);
  }
  file.notes.emplace_back("it states no unit of length, so it is read as mm");
}

void ReadSchema(const std::string& name, CadFile& file) {
  const auto is = [&](const char* start) { return name.rfind(start, 0) == 0; };
  if (is("ap242")) {
    file.options.schema = StepSchema::Ap242;
  } else if (is("config_control") || is("configuration_control") || is("ap203")) {
    file.options.schema = StepSchema::Ap203;
  } else if (!is("automotive_design")) {
    file.notes.emplace_back("its schema is none of AP203, AP214 and AP242, and becomes AP214");
  }
}

void NoteLostFaces(const STEPControl_Reader& reader, std::vector<std::string>& notes) {
  const std::size_t given = EntitiesOf<StepShape_FaceSurface>(*reader.StepModel()).size();
  std::set<const void*> read;
  for (const TopoDS_Face& face : FacesOf(reader.OneShape())) read.insert(face.TShape().get());
  if (read.size() < given)
    notes.push_back(
        Text("OpenCASCADE read only ", read.size(), " of the file's ", given, " faces"));
}

/// The reader makes a mere shell of a solid that is not closed. Its flag keeps what the file said.
void FlagShellsOfSolids(const STEPControl_Reader& reader) {
  const Handle(Transfer_TransientProcess) process =
      reader.WS()->TransferReader()->TransientProcess();
  for (const auto& solid : EntitiesOf<StepShape_ManifoldSolidBrep>(*reader.StepModel())) {
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process, solid);
    for (TopoDS_Shape shell : PartsOf(shape, TopAbs_SHELL, TopAbs_SOLID)) shell.Closed(true);
  }
}

/// Null if the product has no shape.
TDF_Label LabelOf(const Handle(StepBasic_ProductDefinition) & product,
                  const STEPCAFControl_Reader& reader) {
  const TopoDS_Shape shape = TransferBRep::ShapeResult(
      reader.Reader().WS()->TransferReader()->TransientProcess(), product);
  const TDF_Label* const label = shape.IsNull() ? nullptr : reader.GetShapeLabelMap().Seek(shape);
  return label == nullptr ? TDF_Label() : Referred(*label);
}

/// The products that stand for a file, by the tags of their labels.
std::map<int, FileReference> Placeholders(const std::vector<FileReference>& references,
                                          const STEPCAFControl_Reader& reader) {
  std::map<int, FileReference> placeholders;
  for (const FileReference& reference : references) {
    const TDF_Label label = LabelOf(reference.product, reader);
    if (label.IsNull() || XCAFDoc_ShapeTool::GetShape(label).NbChildren() > 0) continue;
    if (reference.is_step || placeholders.count(label.Tag()) == 0)
      placeholders[label.Tag()] = reference;
  }
  return placeholders;
}

class StepAssemblyReader {
 public:
  StepAssemblyReader(PartFiles files, const ParserGuard& guard)
      : files_(std::move(files)), guard_(guard) {}

  CadFile ReadTop(const std::filesystem::path& path) {
    CadFile file{document_, {}, {}};
    Read(path, &file);
    file.notes.insert(file.notes.end(), notes_.begin(), notes_.end());
    for (std::string& note : files_.Notes()) file.notes.push_back(std::move(note));
    NoteDropped({dropped_.begin(), dropped_.end()}, file.notes);
    XCAFDoc_DocumentTool::ShapeTool(document_->Main())->UpdateAssemblies();
    solids_.Restore(document_);
    if (const int merged = MergeSplitParts(document_); merged > 0) {
      file.notes.push_back(Counted(merged, "product") +
                           " of single faces or of curves are joined, and those keep the names");
    }
    return file;
  }

 private:
  /// Returns the file's top products. `top` learns its unit and schema.
  std::vector<TDF_Label> Read(const std::filesystem::path& path, CadFile* top) {
    const std::filesystem::path canonical = std::filesystem::canonical(path);
    if (const auto known = products_.find(canonical); known != products_.end()) {
      if (known->second.empty()) Damaged("it is a part of itself");
      return known->second;
    }
    products_[canonical] = {};
    const int last_tag = XCAFDoc_DocumentTool::ShapesLabel(document_->Main()).NbChildren();
    const std::map<int, FileReference> placeholders = Transfer(path, top);
    std::vector<TDF_Label> roots;
    for (const TDF_Label& root : RootsOf(document_->Main())) {
      if (root.Tag() <= last_tag) continue;
      // The frame of a part's file is that of the part, so only the top file's own counts.
      roots.push_back(top != nullptr ? root : Referred(root));
      if (roots.back() != root) XCAFDoc_DocumentTool::ShapeTool(root)->RemoveShape(root, false);
    }
    for (const auto& [tag, reference] : placeholders) {
      const TDF_Label label = XCAFDoc_DocumentTool::ShapesLabel(document_->Main()).FindChild(tag);
      const TDF_Label product = Resolve(label, reference, path.parent_path());
      std::replace(roots.begin(), roots.end(), label, product);
    }
    return products_[canonical] = roots;
  }

  std::map<int, FileReference> Transfer(const std::filesystem::path& path, CadFile* top) {
    StepSource source(TextOf(path));
    STEPCAFControl_Reader reader;
    source.Load(reader.ChangeReader(), std::filesystem::absolute(path), guard_);
    const Handle(XSControl_WorkSession) session = reader.Reader().WS();
    const Handle(StepData_StepModel) model = reader.Reader().StepModel();
    const std::vector<FileReference> references = TakeFileReferences(session);
    reader.SetPropsMode(false);
    reader.SetMatMode(false);
    reader.SetGDTMode(false);
    reader.SetViewMode(false);
    ReadNoMetadata(reader);
    const std::size_t earlier = ProductsOf(document_->Main()).size();
    const bool has_shape = reader.Transfer(document_);
    if (!has_shape && top == nullptr) throw Error("the file holds no shape");

    if (top != nullptr) {
      ReadUnit(*model, *top);
      ReadSchema(source.Schema(), *top);
    }
    NoteLostFaces(reader.Reader(), notes_);
    if (has_shape) FlagShellsOfSolids(reader.Reader());
    std::vector<TDF_Label> added = ProductsOf(document_->Main());
    added.erase(added.begin(), added.begin() + static_cast<std::ptrdiff_t>(earlier));
    ReadBodyNames(reader.Reader(), added);
    solids_.Add(reader.Reader());
    for (const auto& product : EntitiesOf<StepBasic_ProductDefinition>(*model)) {
      const TDF_Label label = has_shape ? LabelOf(product, reader) : TDF_Label();
      if (!label.IsNull()) ReadProductData(product, session->Graph(), label);
    }
    std::map<int, FileReference> placeholders;
    if (has_shape) placeholders = Placeholders(references, reader);
    for (const FileReference& reference : references) {
      if (reference.is_step && (!has_shape || LabelOf(reference.product, reader).IsNull()))
        dropped_.insert("the part in " + Printable(reference.name) + ", which has no place");
    }
    const bool has_part_files = !references.empty() && placeholders.size() == references.size();
    for (const std::string& thing :
         DroppedFromStep(source, *model, session->Graph(), has_part_files))
      dropped_.insert(thing);
    return placeholders;
  }

  /// Puts a file's product in place of the one that stands for it, and returns it.
  TDF_Label Resolve(const TDF_Label& placeholder, const FileReference& reference,
                    const std::filesystem::path& folder) {
    if (!reference.is_step) {
      dropped_.insert("the shape in " + Printable(reference.name) + ", which is not a STEP file");
      return placeholder;
    }
    const std::vector<TDF_Label> products = WithContext("the file of a part", [&] {
      const std::filesystem::path path = files_.Find(folder, reference.name);
      OpenInput(path);
      return WithContext(Shown(path), [&] { return Read(path, nullptr); });
    });
    if (products.size() > 1) {
      for (const TDF_Label& product : products)
        XCAFDoc_DocumentTool::ShapeTool(product)->AddComponent(placeholder, product, {});
      return placeholder;
    }
    CopyLook(placeholder, products.front());
    CopyProductData(placeholder, products.front());
    CopyName(placeholder, products.front());
    ReplaceProduct(placeholder, products.front());
    return products.front();
  }

  PartFiles files_;
  const ParserGuard& guard_;
  DeclaredSolids solids_;
  Handle(TDocStd_Document) document_ = NewDocument();
  /// Of each file; none while it is being read.
  std::map<std::filesystem::path, std::vector<TDF_Label>> products_;
  std::vector<std::string> notes_;
  std::set<std::string> dropped_;
};

}  // namespace

CadFile ReadStepFile(const std::filesystem::path& path, const ReadOptions& options,
                     const ParserGuard& guard) {
  return StepAssemblyReader(PartFiles(path, options.confine), guard).ReadTop(path);
}

}  // namespace occ_spatch
