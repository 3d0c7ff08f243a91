#pragma once

// Names, colours and levels between IGES entities and a document. OCCT's own IGESCAFControl makes a
// product of each loose face, loses the names of plain ones, and cannot write our entities.

#include <string>
#include <utility>
#include <vector>

#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include "occ_spatch/exchange/iges_topology.hpp"
#include "occ_spatch/exchange/looks.hpp"

namespace occ_spatch {

/// Labels the bodies, faces and loose curves of the part that holds all that a reader transferred.
/// A level becomes a layer that is named by its number.
void ReadIgesLooks(const IGESControl_Reader& reader, const TDF_Label& part);

/// A shape as it goes into a file.
struct IgesContent {
  TopoDS_Shape shape;
  /// Of its bodies, faces and loose curves, each before what is in it.
  std::vector<std::pair<TopoDS_Shape, Look>> looks;
};

/// Each body of a document in its place, and with a topology of its own.
IgesContent IgesContentOf(const Handle(TDocStd_Document) & document);

/// Gives the entities that were made of the content their looks. A layer whose name is no
/// number gets a level that is free.
void WriteIgesLooks(const IgesContent& content, IgesEntities entities, IGESData_IGESModel& model);

/// Whether a layer's name is kept as the number of a level.
bool IsIgesLevel(const std::string& layer);

/// IGES is ASCII, so any other character becomes `_`.
Handle(TCollection_HAsciiString) IgesString(std::string_view utf8);

}  // namespace occ_spatch
