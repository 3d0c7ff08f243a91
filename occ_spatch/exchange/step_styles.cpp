#include "occ_spatch/exchange/step_styles.hpp"

#include <vector>

#include <StepVisual_Colour.hxx>
#include <StepVisual_CurveStyle.hxx>
#include <StepVisual_FillAreaStyle.hxx>
#include <StepVisual_FillAreaStyleColour.hxx>
#include <StepVisual_FillStyleSelect.hxx>
#include <StepVisual_OverRidingStyledItem.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_PresentationStyleByContext.hxx>
#include <StepVisual_SurfaceSideStyle.hxx>
#include <StepVisual_SurfaceStyleElementSelect.hxx>
#include <StepVisual_SurfaceStyleFillArea.hxx>
#include <StepVisual_SurfaceStyleRenderingWithProperties.hxx>
#include <StepVisual_SurfaceStyleUsage.hxx>

#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

bool IsWhole(const Handle(Standard_Transient) & entity, const StepData_StepModel& model) {
  return entity && !model.IsErrorEntity(model.Number(entity));
}

/// Keeps the whole colours of a fill, and returns whether there is one.
bool KeepWholeColours(StepVisual_FillAreaStyle& fill, const StepData_StepModel& model) {
  std::vector<StepVisual_FillStyleSelect> kept;
  for (int k = 1; fill.FillStyles() && k <= fill.NbFillStyles(); ++k) {
    const auto colour = fill.FillStylesValue(k).FillAreaStyleColour();
    if (colour && IsWhole(colour->FillColour(), model)) kept.push_back(fill.FillStylesValue(k));
  }
  if (!kept.empty()) fill.SetFillStyles(Listed(kept));
  return !kept.empty();
}

bool IsWholeRendering(const Handle(StepVisual_SurfaceStyleRendering) & rendering,
                      const StepData_StepModel& model) {
  if (!IsWhole(rendering->SurfaceColour(), model)) return false;
  const auto rich = Handle(StepVisual_SurfaceStyleRenderingWithProperties)::DownCast(rendering);
  if (!rich) return true;
  if (!rich->Properties()) return false;
  for (int k = 1; k <= rich->Properties()->Length(); ++k) {
    if (!IsWhole(rich->Properties()->Value(k).Value(), model)) return false;
  }
  return true;
}

void DropBrokenElements(const StepVisual_SurfaceSideStyle& side, const StepData_StepModel& model) {
  for (int k = 1; side.Styles() && k <= side.NbStyles(); ++k) {
    const auto area = side.StylesValue(k).SurfaceStyleFillArea();
    const auto rendering = side.StylesValue(k).SurfaceStyleRendering();
    if ((area && area->FillArea() && !KeepWholeColours(*area->FillArea(), model)) ||
        (rendering && !IsWholeRendering(rendering, model)))
      side.Styles()->SetValue(k, {});
  }
}

/// Whether it is unclear what a styled item applies to, or where.
bool IsAstray(const Handle(StepVisual_StyledItem) & styled, const StepData_StepModel& model) {
  if (!styled->ItemAP242().Value()) return true;
  if (styled->IsKind(STANDARD_TYPE(StepVisual_OverRidingStyledItem)) && !IsWhole(styled, model))
    return true;
  for (int k = 1; k <= styled->NbStyles(); ++k) {
    const auto limited =
        Handle(StepVisual_PresentationStyleByContext)::DownCast(styled->StylesValue(k));
    if (limited && !limited->StyleContext().Value()) return true;
  }
  return false;
}

}  // namespace

void DropBrokenStyles(const StepData_StepModel& model) {
  for (const auto& curve : EntitiesOf<StepVisual_CurveStyle>(model)) {
    if (!IsWhole(curve->CurveColour(), model)) curve->SetCurveColour(nullptr);
  }
  for (const auto& side : EntitiesOf<StepVisual_SurfaceSideStyle>(model))
    DropBrokenElements(*side, model);
  for (const auto& styles : EntitiesOf<StepVisual_PresentationStyleAssignment>(model)) {
    for (int k = 1; styles->Styles() && k <= styles->NbStyles(); ++k) {
      const auto usage = styles->StylesValue(k).SurfaceStyleUsage();
      if (usage && !(usage->Style() && usage->Style()->Styles())) styles->Styles()->SetValue(k, {});
    }
  }
  for (const auto& styled : EntitiesOf<StepVisual_StyledItem>(model)) {
    if (!styled->Styles()) continue;
    std::vector<Handle(StepVisual_PresentationStyleAssignment)> kept;
    for (int k = 1; k <= styled->NbStyles() && !IsAstray(styled, model); ++k) {
      if (styled->StylesValue(k) && styled->StylesValue(k)->Styles())
        kept.push_back(styled->StylesValue(k));
    }
    styled->SetStyles(Listed(kept));
  }
}

}  // namespace occ_spatch
