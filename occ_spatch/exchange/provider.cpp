#include "occ_spatch/provider.hpp"

#include "occ_spatch/base/occt_version.hpp"

#ifdef OCC_SPATCH_HAS_DE_WRAPPER

#include <exception>
#include <filesystem>

#include <DE_ConfigurationContext.hxx>
#include <DE_ConfigurationNode.hxx>
#include <DE_Provider.hxx>
#include <DE_Wrapper.hxx>
#include <Message.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/converter.hpp"
#include "occ_spatch/exchange/looks.hpp"
#include "occ_spatch/exchange/provider_settings.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

constexpr const char* kProviderFormat = "SPATCH";
constexpr const char* kProviderVendor = "occ_spatch";

std::string ProviderScope() { return Text("provider.", kProviderFormat, '.', kProviderVendor); }

void Tell(const std::string& text, Message_Gravity gravity) {
  Message::Send(TCollection_AsciiString(("occ_spatch: " + text).c_str()), gravity);
}

class PatchProvider : public DE_Provider {
 public:
  PatchProvider(const Handle(DE_ConfigurationNode) & node, ProviderSettings settings)
      : DE_Provider(node), settings_(std::move(settings)) {}

  TCollection_AsciiString GetFormat() const override { return kProviderFormat; }
  TCollection_AsciiString GetVendor() const override { return kProviderVendor; }

  using DE_Provider::Read;

  bool Read(const TCollection_AsciiString& path, TopoDS_Shape& shape,
            const Message_ProgressRange& range) override {
    const TopoDS_Shape made = Convert(PathOf(path), GetNode()->GlobalParameters.LengthUnit, range);
    if (!made.IsNull()) shape = made;
    return !made.IsNull();
  }

  bool Read(const TCollection_AsciiString& path, const Handle(TDocStd_Document) & document,
            const Message_ProgressRange& range) override {
    if (!document) return false;
    double metres = GetNode()->GlobalParameters.LengthUnit / 1e3;
    if (double own = 0; XCAFDoc_DocumentTool::GetLengthUnit(document, own)) metres = own;
    const TopoDS_Shape shape = Convert(PathOf(path), 1e3 * metres, range);
    if (shape.IsNull()) return false;
    XCAFDoc_DocumentTool::SetLengthUnit(document, metres);
    Look look;
    look.name = Shown(PathOf(path).stem());
    SetLook(XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(shape, false), look);
    return true;
  }

  bool Read(const TCollection_AsciiString& path, TopoDS_Shape& shape,
            Handle(XSControl_WorkSession) & /*session*/,
            const Message_ProgressRange& range) override {
    return Read(path, shape, range);
  }

  bool Read(const TCollection_AsciiString& path, const Handle(TDocStd_Document) & document,
            Handle(XSControl_WorkSession) & /*session*/,
            const Message_ProgressRange& range) override {
    return Read(path, document, range);
  }

 private:
  static std::filesystem::path PathOf(const TCollection_AsciiString& utf8) {
    return std::filesystem::u8path(utf8.ToCString());
  }

  /// Null if it fails or is cancelled. @param unit Of the result, in mm.
  TopoDS_Shape Convert(const std::filesystem::path& path, double unit,
                       const Message_ProgressRange& range) const try {
    PatchFile file = ReadSPatches(path);
    return WithContext(Shown(path), [&] {
      Options options = settings_.ToOptions();
      options.tolerance /= unit;
      if (const double scale = settings_.Millimetres() / unit; scale != 1) {
        for (SPatch& patch : file.patches) patch = Scaled(patch, scale);
      }
      Converter converter(std::move(file.patches), options);
      converter.Build(range);
      if (!converter.IsDone()) return TopoDS_Shape();
      for (const PatchReport& patch : converter.Report().patches) {
        if (patch.exact) continue;
        file.notes.push_back(
            Text(patch.name, ": it is approximated, within ", patch.deviation * unit, " mm"));
      }
      for (const NearMiss& miss : converter.Report().near_misses)
        file.notes.push_back(Text(Shown(path), ": two sides were not joined: ", miss.reason));
      for (const std::string& note : file.notes) Tell(note, Message_Warning);
      return converter.Shape();
    });
  } catch (const std::exception& error) {
    Tell(error.what(), Message_Fail);
    return {};
  }

  ProviderSettings settings_;
};

class PatchConfiguration : public DE_ConfigurationNode {
 public:
  TCollection_AsciiString GetFormat() const override { return kProviderFormat; }
  TCollection_AsciiString GetVendor() const override { return kProviderVendor; }
  bool IsImportSupported() const override { return true; }
  bool IsExportSupported() const override { return false; }

  /// Not `.obj`, which OCCT reads as a mesh.
  NCollection_List<TCollection_AsciiString> GetExtensions() const override {
    NCollection_List<TCollection_AsciiString> extensions;
    for (const char* extension : {"sp", "gbp"}) extensions.Append(extension);
    return extensions;
  }

  using DE_ConfigurationNode::Load;

  bool Load(const Handle(DE_ConfigurationContext) & resource) override {
    for (const auto member : kProviderEntries) {
      ProviderSettings::Entry& entry = settings_.*member;
      entry.value =
          resource->StringVal(entry.key, entry.value.c_str(), ProviderScope().c_str()).ToCString();
    }
    return true;
  }

  TCollection_AsciiString Save() const override {
    std::string text;
    for (const auto member : kProviderEntries) {
      const auto& [key, help, value] = settings_.*member;
      text += Text('!', help, '\n', ProviderScope(), '.', key, " :\t ", value, '\n');
    }
    return text.c_str();
  }

  Handle(DE_ConfigurationNode) Copy() const override { return new PatchConfiguration(*this); }
  Handle(DE_Provider) BuildProvider() override { return new PatchProvider(this, settings_); }

 private:
  ProviderSettings settings_;
};

}  // namespace

bool RegisterProvider(DE_Wrapper* wrapper) {
  DE_Wrapper& target = wrapper != nullptr ? *wrapper : *DE_Wrapper::GlobalWrapper();
  Handle(DE_ConfigurationNode) known;
  return target.Find(kProviderFormat, kProviderVendor, known) ||
         target.Bind(new PatchConfiguration);
}

}  // namespace occ_spatch

#else

bool occ_spatch::RegisterProvider(DE_Wrapper* /*wrapper*/) { return false; }

#endif
