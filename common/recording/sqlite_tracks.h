#pragma once

#include <memory>

#include "recording/tracks.h"

// JuPedSim's SQLite format in version 2, the newest that PedPy opens.
namespace throng {

std::unique_ptr<Sink> create_sqlite_tracks(const std::string& path);
std::unique_ptr<Recording> open_sqlite_tracks(const std::string& path, const ReadOptions& options);
bool is_sqlite(const std::string& path);

}  // namespace throng
