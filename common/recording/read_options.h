#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/command_line.h"
#include "base/error.h"

namespace throng {

struct LengthUnit {
  std::string_view name;
  double per_metre;

  /// "m", "cm" or "mm", or their names in full. Anything else is an InputError.
  static LengthUnit parse(std::string_view text);

  bool operator==(const LengthUnit&) const = default;
};

namespace units {
constexpr LengthUnit metres{"m", 1};
constexpr LengthUnit centimetres{"cm", 100};
constexpr LengthUnit millimetres{"mm", 1000};
}  // namespace units

/// What a trajectory file may leave unsaid.
struct ReadOptions {
  std::optional<double> fps;
  std::optional<LengthUnit> unit;            ///< It holds whatever the file says.
  std::string geometry;                      ///< A file with the walls.
  std::optional<LengthUnit> unit_if_silent;  ///< It holds if the file says nothing.

  /// For a command in which --fps and --unit mean more.
  void declare_geometry(Command& command);
  void declare(Command& command);
};

/// A file cannot be read unless the user says its frame rate, its unit, or both.
class Unsaid : public ReportedError {
 public:
  Unsaid(const std::string& file, bool frame_rate, bool unit);

  bool needs_frame_rate;
  bool needs_unit;
};

}  // namespace throng
