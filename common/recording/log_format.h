#pragma once

#include <array>
#include <string_view>

#include "stream/encoder.h"

// What makes an MCAP file a Throng log. See docs/recordings.md.
namespace throng::log_format {

constexpr int version = 1;
constexpr std::string_view metadata_name = "throng";
constexpr std::string_view version_key = "log_version";

/// In the order of Topic. A log has no End: its index says that it is whole.
constexpr std::array<std::string_view, 11> topics = {
    "/throng/reset",    "/throng/scenario", "/throng/metrics", "/throng/timestep",
    "/throng/position", "/throng/remove",   "/throng/draw",    "/throng/camera",
    "/throng/doors",    "/throng/overlay",  "/throng/study"};

constexpr std::string_view topic_prefix = "/throng/";

constexpr std::string_view name_of(Topic topic) {
  return topics[static_cast<std::size_t>(topic)];
}

}  // namespace throng::log_format
