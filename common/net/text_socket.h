#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "net/address.h"

namespace throng {

/// Connects by TCP, as JuPedSim does to JPSvis, and returns a function that sends each text after its length.
/// Nobody listening is an InputError. If the receiver goes away or stops reading, there is a warning and the
/// rest is dropped.
std::function<void(std::optional<std::string_view>)> connect_text_socket(const Address& address);

}  // namespace throng
