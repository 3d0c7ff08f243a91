#include "occ_spatch/fill/findings.hpp"

#include <algorithm>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"

namespace occ_spatch {

void Findings::Add(const Findings& part) {
  const Healing& other = part.healing;
  if (other.widest_crack > healing.widest_crack) {
    healing.widest_crack = other.widest_crack;
    healing.widest_crack_place = other.widest_crack_place;
  }
  if (healing.invalid_bodies.empty()) invalid_place = part.invalid_place;
  healing.invalid_bodies.insert(healing.invalid_bodies.end(), other.invalid_bodies.begin(),
                                other.invalid_bodies.end());
  for (const auto count :
       {&Healing::cracks, &Healing::duplicate_faces, &Healing::faces_of_no_size,
        &Healing::edges_of_no_size, &Healing::mended_solids, &Healing::open_bodies})
    healing.*count += other.*count;
  for (const auto count :
       {&Findings::crowded_edges, &Findings::halved_faces, &Findings::guessed_voids,
        &Findings::construction_loops, &Findings::broken_chains, &Findings::invalid_faces})
    this->*count += part.*count;
  partial_crack = std::max(partial_crack, part.partial_crack);
  slack = std::max(slack, part.slack);
}

std::vector<std::string> Findings::Notes() const {
  std::vector<std::string> notes;
  const auto note = [&](int count, const char* one, const char* many, const std::string& rest) {
    if (count > 0) notes.push_back(Counted(count, one, many) + rest);
  };
  note(healing.duplicate_faces, "duplicate face is", "duplicate faces are", " dropped");
  note(healing.faces_of_no_size, "face of no size is", "faces of no size are", " dropped");
  note(healing.edges_of_no_size, "edge of no size is", "edges of no size are", " dropped");
  note(halved_faces, "face is", "faces are",
       " cut in two, where an edge runs out and back on itself");
  note(crowded_edges, "edge has", "edges have",
       " more than two faces, as where bodies or sheets touch; they are paired so that bodies "
       "close");
  note(broken_chains, "chain of free edges closes", "chains of free edges close",
       " no loop, since a face's wire is open");
  note(construction_loops, "loop is", "loops are",
       " construction geometry of a solid, and filled only if chosen");
  note(guessed_voids, "closed shell inside another was", "closed shells inside others were",
       " taken for a void; that is a guess, since the file does not say");
  note(healing.mended_solids, "solid was", "solids were", " not valid, and mended by ShapeFix");
  note(Size(healing.invalid_bodies), "closed body is", "closed bodies are",
       Text(" not valid, even after ShapeFix, and not counted as solid; BRepCheck rejects ",
            invalid_faces > 0 ? Counted(invalid_faces, "face") : "a shell", " near ",
            Place(invalid_place.XYZ())));
  if (partial_crack > 0) {
    notes.push_back(
        Text("some free edges follow each other across a crack that is too wide; --sew ",
             partial_crack, " would join them"));
  }
  if (slack > 0) {
    notes.push_back(
        Text("holes between cracked faces, or on stray edges, are met within that error, up to ",
             slack, " mm, since no tolerance was set"));
  }
  return notes;
}

std::optional<Error> UnlessSolid(const Healing& healing) {
  std::string faults;
  if (healing.open_bodies > 0)
    faults = Counted(healing.open_bodies, "body is", "bodies are") + " open";
  if (!healing.invalid_bodies.empty()) {
    faults += Text(faults.empty() ? "" : ", and ",
                   Counted(Size(healing.invalid_bodies), "body is", "bodies are"),
                   " closed but not valid");
  }
  if (faults.empty()) return std::nullopt;
  return Error(ErrorCode::NotSolid, "solids were asked for, but " + faults);
}

}  // namespace occ_spatch
