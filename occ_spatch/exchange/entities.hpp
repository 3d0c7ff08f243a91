#pragma once

#include <string>
#include <vector>

#include <Interface_InterfaceModel.hxx>
#include <TCollection_HAsciiString.hxx>

namespace occ_spatch {

inline Handle(TCollection_HAsciiString) StepString(const std::string& utf8) {
  return new TCollection_HAsciiString(utf8.c_str());
}

/// The entities of a STEP or IGES model that are of this type, or derived from it.
template <class Entity>
std::vector<Handle(Entity)> EntitiesOf(const Interface_InterfaceModel& model) {
  std::vector<Handle(Entity)> entities;
  for (int e = 1; e <= model.NbEntities(); ++e) {
    if (model.Value(e)->IsKind(STANDARD_TYPE(Entity)))
      entities.emplace_back(static_cast<Entity*>(model.Value(e).get()));
  }
  return entities;
}

}  // namespace occ_spatch
