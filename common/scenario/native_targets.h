#pragma once

#include <unordered_map>

#include "base/text.h"
#include "scenario/native_building.h"

namespace throng {

/// Reads the targets and target changers of a native scenario, and all references to targets.
class NativeTargetReader {
 public:
  NativeTargetReader(Scenario& scenario, const NativeBuildingReader& building)
      : scenario_(scenario), building_(building) {}

  void read_target(ElementReader& element);
  void read_changer(ElementReader& element);

  /// The children of the group that will have this index.
  void read_route(ElementReader& element, std::size_t group);

  /// Once all elements are read.
  void resolve(Problems& problems);

 private:
  struct Reference {
    enum class From { Group, Changer, Target } from;
    std::size_t index;
    std::string target;
    std::size_t targets_before;
    Place place;
  };

  void note(ElementReader& child, Reference::From from, std::size_t index);

  Scenario& scenario_;
  const NativeBuildingReader& building_;
  std::unordered_map<std::string, std::vector<std::uint32_t>> targets_by_id_;
  std::vector<Reference> references_;
};

}  // namespace throng
