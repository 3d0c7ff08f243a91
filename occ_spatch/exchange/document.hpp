#pragma once

// The structure of an XCAF document, and edits of it that keep names, colours and layers.

#include <vector>

#include <TDF_Label.hxx>
#include <TDocStd_Document.hxx>
#include <TopLoc_Location.hxx>

#include "occ_spatch/exchange/relabel.hpp"

namespace occ_spatch {

/// An empty one, in mm.
Handle(TDocStd_Document) NewDocument();

/// A document with the same labels and attributes, which shares the shapes.
Handle(TDocStd_Document) CopyOf(const Handle(TDocStd_Document) & document);

/// @throws Error unless it is an XCAF document in mm.
void CheckDocument(const Handle(TDocStd_Document) & document);

/// The children of a label that have a shape.
std::vector<TDF_Label> ShapesUnder(const TDF_Label& parent);

/// The labels of all parts and assemblies.
std::vector<TDF_Label> ProductsOf(const TDF_Label& any);

/// Those of them that nothing places.
std::vector<TDF_Label> RootsOf(const TDF_Label& any);

/// The labels of the placements in an assembly; none for a part.
std::vector<TDF_Label> ComponentsOf(const TDF_Label& label);

/// What a placement places; any other label itself.
TDF_Label Referred(const TDF_Label& label);

/// A leaf of the assembly.
struct DocumentPart {
  TDF_Label label;
  TopoDS_Shape shape;         ///< In its own frame.
  TopLoc_Location placement;  ///< The first one.
};

/// Each part once, in the order of the assembly.
std::vector<DocumentPart> PartsOf(const Handle(TDocStd_Document) & document);

/// Everything, in place.
TopoDS_Shape ShapeOf(const Handle(TDocStd_Document) & document);

/// A new label for a shape within a part.
TDF_Label NewSubshape(const TDF_Label& part, const TopoDS_Shape& shape);

/// Gives a label the colours, the layers and the visibility of another.
void CopyLook(const TDF_Label& from, const TDF_Label& to);
void CopyName(const TDF_Label& from, const TDF_Label& to);

/// Gives a part another shape, and moves the labels of its faces and solids to their `images`.
/// @param grown Its area and its volume have changed.
void ReplacePart(const TDF_Label& part, const TopoDS_Shape& replacement, bool grown,
                 const ShapeImages& images);

/// Lets all that places `product` place `replacement`, and removes it.
void ReplaceProduct(const TDF_Label& product, const TDF_Label& replacement);

}  // namespace occ_spatch
