#pragma once

#include <string>
#include <utility>
#include <vector>

#include <Interface_InterfaceModel.hxx>
#include <TCollection_HAsciiString.hxx>

namespace occ_spatch {

inline Handle(TCollection_HAsciiString) StepString(const std::string& utf8) {
  return new TCollection_HAsciiString(utf8.c_str());
}

/// OCCT's entities have no constructors, only `Init`.
template <class Entity, class... Arguments>
Handle(Entity) NewEntity(const Arguments&... arguments) {
  Handle(Entity) entity = new Entity;
  entity->Init(arguments...);
  return entity;
}

/// Stands for whichever array an entity wants of these items, since OCCT's versions name its type
/// differently. The array counts from 1, and an empty one is null.
template <class Item>
class Listed {
 public:
  explicit Listed(std::vector<Item> items) : items_(std::move(items)) {}

  template <class Array>
  operator Handle(Array)() const {  // NOLINT(google-explicit-constructor)
    if (items_.empty()) return {};
    Handle(Array) array = new Array(1, static_cast<int>(items_.size()));
    for (int k = 1; k <= array->Length(); ++k) array->SetValue(k, items_[k - 1]);
    return array;
  }

 private:
  std::vector<Item> items_;
};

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
