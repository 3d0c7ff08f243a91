#pragma once

// Whole CAD models, as XCAF documents in mm: read, filled part by part, and written back.

#include <filesystem>
#include <string>
#include <vector>

#include <Message_ProgressRange.hxx>
#include <TDocStd_Document.hxx>

#include "occ_spatch/export.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// What a STEP, IGES or BREP file held.
struct CadFile {
  /// From STEP it has the assembly, names, colours and layers, and each product's number,
  /// description, revision and properties. A product's label gives the first three as the strings
  /// `ProductID`, `Description` and `Revision` of a TDataStd_NamedData. The others give one part.
  Handle(TDocStd_Document) document;
  WriteOptions options;            ///< The file's name, unit and schema, to write it back with.
  std::vector<std::string> notes;  ///< For the user: what in the file is not in the document.
};

/// How a CAD file is read.
struct ReadOptions {
  /// Read parts only from the assembly's folder and those below it, as a service that takes uploads
  /// must. Otherwise a note names each file that was read from elsewhere. Links are followed first.
  bool confine = false;
};

/// Reads a file by its extension, with the files that a STEP assembly keeps its parts in.
///
/// OCCT's readers use global state. For the time of the call, `Interface_Static` has our settings,
/// and `std::cout` and the default messenger are muted; afterwards all three are as they were. The
/// call waits for other readers and writers of this library. No other thread may use those three or
/// an OCCT translator meanwhile. The first call registers OCCT's STEP and IGES controllers.
///
/// OCCT's readers trust their input, and a damaged BREP or IGES file can crash them. Read files
/// that you do not trust in a process of their own.
/// @throws Error if a file is missing, or its geometry, units or assembly structure are damaged.
OCC_SPATCH_API CadFile ReadCadFile(const std::filesystem::path& path);
/// The same with options. @throws Error also for a part that they forbid.
OCC_SPATCH_API CadFile ReadCadFile(const std::filesystem::path& path, const ReadOptions& options);

/// The loops of free edges and of curves, part after part. Each part counts once, however often it
/// is placed, and its holes lie where it is first placed.
/// @throws Error unless this is an XCAF document in mm.
OCC_SPATCH_API std::vector<Hole> FindHoles(const Handle(TDocStd_Document) & document);
/// The same as FillHoles sees them with these options.
OCC_SPATCH_API std::vector<Hole> FindHoles(const Handle(TDocStd_Document) & document,
                                           const FillOptions& options);

/// Fills each part as HoleFiller would, with the numbers of FindHoles. The labels of faces and
/// bodies follow their shapes. Areas, volumes and centroids that no longer hold are removed.
/// Returns every loop; `Hole::faces` are where the part is first placed, and are partners of the
/// faces in its other places. If it throws, or `range` cancels it and so it returns no loop, the
/// document is as it was.
/// @param notes If given, gains those of HoleFiller.
/// @param healing If given, is set to the sum for all parts.
/// @throws Error as FindHoles and HoleFiller do.
OCC_SPATCH_API std::vector<Hole> FillHoles(const Handle(TDocStd_Document) & document,
                                           const FillOptions& options = {},
                                           const Message_ProgressRange& range = {},
                                           std::vector<std::string>* notes = nullptr,
                                           Healing* healing = nullptr);

/// Writes one self-contained file by its extension, on the terms of WriteStep. Products keep the
/// names of their labels. Returns notes on what in the document is not in the file.
/// @throws Error also unless this is an XCAF document in mm.
OCC_SPATCH_API std::vector<std::string> WriteCadFile(const Handle(TDocStd_Document) & document,
                                                     const std::filesystem::path& path,
                                                     const WriteOptions& options = {});

}  // namespace occ_spatch
