#pragma once

#include <string>

#include "scenario/element_reader.h"
#include "scenario/scenario.h"

// JuPedSim's files of versions 0.5 to 0.8. See docs/jupedsim.md.
namespace throng::jupedsim {

/// Adds rooms, surfaces, doors and inner walls. The subroom S of the room R becomes the surface "R.S".
void read_geometry(ElementReader& root, Scenario& scenario);

/// Of a settled scenario. Rooms and doors are numbered, and their names become captions.
std::string write_geometry(Scenario scenario);

/// Adds the guides of a routing file.
void read_navigation_lines(ElementReader& root, Scenario& scenario);

std::vector<Vec2> read_vertices(ElementReader& element);

/// Ids are whole numbers; this is their standard spelling. Empty if the attribute is missing, empty or -1.
std::string read_id(ElementReader& element, std::string_view key);

/// As read_id, but its absence is an error.
std::string required_id(ElementReader& element, std::string_view key);

/// The surfaces of a room, or just one if `subroom` is not empty. An unknown id is an error of the element.
std::vector<std::uint32_t> surfaces_of(const Scenario& scenario, const std::string& room,
                                       const std::string& subroom, const ElementReader& element);

}  // namespace throng::jupedsim
