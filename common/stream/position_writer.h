#pragma once

#include <string>

#include "stream/proto_items.h"

namespace throng {

/// The bytes of `message`, whose body is a Position without agents, with the rows from `begin` to `end` in
/// it. Protobuf's own writer copies and measures each number first, and takes several times as long.
std::string with_rows(v1::Message message, const Columns& columns, std::size_t begin, std::size_t end);

}  // namespace throng
