#pragma once

// What a STEP product says besides its name, kept on its label. XCAF has no place for the part
// number or the revision, and OCCT's reader takes any property of a solid for its material.

#include <Interface_Graph.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_PropertyDefinitionRepresentation.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <TDF_Label.hxx>

namespace occ_spatch {

/// Whether a property is a figure of the shape, such as its volume, which filling makes wrong.
bool IsValidationProperty(const StepRepr_PropertyDefinitionRepresentation& property);

/// Whether it belongs to a product as a whole, was read without a fault, and is no such figure.
bool IsKeptProperty(const Handle(StepRepr_PropertyDefinitionRepresentation) & property,
                    const Interface_Graph& graph);

void ReadProductData(const Handle(StepBasic_ProductDefinition) & definition,
                     const Interface_Graph& graph, const TDF_Label& label);

/// Whether the label was read from a product, and not from a representation inside one.
bool IsStepProduct(const TDF_Label& label);

/// Whether it has more to say than its name.
bool HasProductData(const TDF_Label& label);

/// Gives `to` what it lacks.
void CopyProductData(const TDF_Label& from, const TDF_Label& to);

/// Puts the label's data on the product that OCCT's writer made of it.
void WriteProductData(const TDF_Label& label, const StepShape_ShapeDefinitionRepresentation& shape,
                      StepData_StepModel& model);

}  // namespace occ_spatch
