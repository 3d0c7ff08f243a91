#pragma once

// What a cage goes through before any surface is made of it.

#include <vector>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/construct/weld.hpp"

namespace occ_spatch {

/// Drops corners that are repeated at once. @throws Error for a bad point, a bad face, or no face.
Cage CheckedCage(Cage cage);

/// @throws CageError for an interior vertex with more than kMaxValence edges.
void CheckValences(const NamedMesh& named);

/// A closed piece with no volume gets a note. It is an error if `strict`, or if it has a vertex of
/// valence 2, where its two sides leave no tangent plane.
std::vector<CageNote> CheckVolumes(const NamedMesh& named, bool strict);

/// Runs work on the welded cage, and adds to the `notes` of its result. A cage that is sound by its
/// indices is not refused for what welding makes of it: the work then runs on the cage as it is.
template <class Work>
auto WithWelding(const Cage& given, const std::vector<int>& objects, const Work& work) {
  const Cage cage = CheckedCage(given);
  const WeldedCage welded = Weld(cage, objects);
  try {
    auto result = work(welded);
    result.notes.insert(result.notes.end(), welded.notes.begin(), welded.notes.end());
    return result;
  } catch (const CageError& fault) {
    if (!welded.changed) throw;
    try {
      auto result = work(WithoutWelding(cage));
      result.notes.push_back(
          {fault.Face(), Text("copies of vertices are not welded, because then ", fault.what())});
      return result;
    } catch (const CageError&) {
      throw CageError(fault);
    }
  }
}

}  // namespace occ_spatch
