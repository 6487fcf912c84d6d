#pragma once

#include <cstddef>
#include <cstdint>

#include "base/number.h"

/// What input may ask for. docs/commands.md lists these for users.
namespace throng::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

constexpr std::int64_t agents = 50'000'000;
constexpr std::size_t walls = 1'000'000;
constexpr std::size_t surfaces = 100'000;
constexpr std::size_t doors = 1'000'000;
constexpr std::size_t targets = 1'000'000;
constexpr std::size_t drawn_lines = 1'000'000;
constexpr std::size_t gauges = 1000;
constexpr std::size_t zones = 10'000;               // each of treads and of target changers
constexpr std::size_t lattice_nodes = 200'000'000;  // of a floor field or a cellular automaton
constexpr std::size_t materials = 256;
constexpr std::size_t disks = 16;  // of a body
constexpr std::size_t json_depth = 100;
constexpr std::size_t profile_squares = 4'000'000;
constexpr std::size_t named_parameters = 1000;
constexpr std::int64_t trials = 1'000'000;  // of a study
constexpr std::size_t study_keys = 50;
constexpr double coordinate = 1e8;  // m; holds any map projection
constexpr double extent = 1e6;      // m; keeps millimetres from the origin within 32 bits
constexpr double seconds = 1e9;     // of simulated time; keeps nanoseconds within 63 bits
constexpr double min_dt = 1e-6;
constexpr double max_dt = 10;
constexpr double min_sub_step = 1e-9;
constexpr double sub_steps = 1e9;  // of a call of CrowdMechanics
constexpr double min_fps = 1e-3;
constexpr double max_fps = 1e4;

constexpr Range times{0, seconds};
constexpr Range lengths{0, extent};
constexpr Range coordinates{-coordinate, coordinate};

constexpr std::size_t scenario_bytes = 256 * mebibyte;
constexpr std::size_t text_line_bytes = 16 * mebibyte;
constexpr std::size_t message_bytes = 64 * mebibyte;
constexpr std::size_t request_bytes = std::size_t{64} * 1024;
constexpr std::size_t datagram_bytes = 1400;
constexpr std::size_t log_chunk_bytes = 2048 * mebibyte;
constexpr std::size_t viewers = 256;
constexpr std::size_t unanswered_controls = 64;
constexpr std::size_t compared_recordings = 16;
constexpr int image_side = 16384;

}  // namespace throng::limits
