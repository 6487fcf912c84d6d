#include "models/packed_positions.h"

namespace throng::lanes {

void PackedPositions::resize(Slot agents, std::initializer_list<std::vector<float>*> others) {
  x.resize(agents + max_lanes);
  y.resize(agents + max_lanes);
  for (std::vector<float>* column : others) column->resize(agents + max_lanes);
}

}  // namespace throng::lanes
