#include "occ_spatch/exchange/looks.hpp"

#include <algorithm>
#include <array>

#include <NCollection_Sequence.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_LayerTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/exchange/document.hpp"

namespace occ_spatch {
namespace {

std::string NameOn(const TDF_Label& label) {
  Handle(TDataStd_Name) name;
  if (!label.FindAttribute(TDataStd_Name::GetID(), name)) return "";
  return TCollection_AsciiString(name->Get()).ToCString();
}

}  // namespace

bool IsName(std::string_view text) {
  constexpr std::array<std::string_view, 9> kFillers{
      "", "NONE", "COMPOUND", "ASSEMBLY", "SOLID", "SHELL", "FACE", "WIRE", "EDGE"};
  return std::find(kFillers.begin(), kFillers.end(), text) == kFillers.end();
}

Look LookOf(const TDF_Label& label) {
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
  const auto colour_of = [&](XCAFDoc_ColorType type) -> std::optional<Quantity_Color> {
    Quantity_Color colour;
    if (colours->GetColor(label, type, colour) ||
        colours->GetColor(label, XCAFDoc_ColorGen, colour))
      return colour;
    return std::nullopt;
  };
  Look look{NameOn(label),
            colour_of(XCAFDoc_ColorSurf),
            colour_of(XCAFDoc_ColorCurv),
            {},
            !colours->IsVisible(label)};
  if (!IsName(look.name)) look.name.clear();
  NCollection_Sequence<TDF_Label> layers;
  XCAFDoc_DocumentTool::LayerTool(label)->GetLayers(label, layers);
  for (const TDF_Label& layer : layers) look.layers.push_back(NameOn(layer));
  return look;
}

void SetLook(const TDF_Label& label, const Look& look) {
  const auto text = [](const std::string& utf8) {
    return TCollection_ExtendedString(utf8.c_str(), /*UTF-8*/ true);
  };
  if (!look.name.empty()) TDataStd_Name::Set(label, text(look.name));
  const Handle(XCAFDoc_ColorTool) colours = XCAFDoc_DocumentTool::ColorTool(label);
  if (look.surface_colour) colours->SetColor(label, *look.surface_colour, XCAFDoc_ColorSurf);
  if (look.curve_colour) colours->SetColor(label, *look.curve_colour, XCAFDoc_ColorCurv);
  if (look.hidden) colours->SetVisibility(label, false);
  for (const std::string& layer : look.layers)
    XCAFDoc_DocumentTool::LayerTool(label)->SetLayer(label, text(layer));
}

Look Within(Look own, const Look& outer) {
  if (own.name.empty()) own.name = outer.name;
  if (!own.surface_colour) own.surface_colour = outer.surface_colour;
  if (!own.curve_colour) own.curve_colour = outer.curve_colour;
  if (own.layers.empty()) own.layers = outer.layers;
  own.hidden = own.hidden || outer.hidden;
  return own;
}

Look Looks::Of(const TopoDS_Shape& shape) const {
  const Look* const own = looks_.Seek(shape);
  return own != nullptr ? *own : Look();
}

Looks LooksWithin(const TDF_Label& part) {
  Looks looks;
  for (const TDF_Label& label : ShapesUnder(part))
    looks.Add(XCAFDoc_ShapeTool::GetShape(label), LookOf(label));
  return looks;
}

}  // namespace occ_spatch
