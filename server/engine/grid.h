#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/sorter.h"
#include "geometry/box.h"

namespace throng {

/// Finds neighbours by keeping the crowd sorted by surface and then by cell, row by row. Only the agents'
/// cells are stored, so empty space costs nothing, however much of it there is.
class Grid {
 public:
  Grid(Vec2 cell_size, Vec2 scene_centre) : cell_size_(cell_size), centre_(scene_centre) {}

  /// Sorts the crowd, drops those who have arrived, and sets `previous` to `position`. Spoils `direction`.
  void sort(Crowd& crowd, Workers& workers);

  /// The agents from `begin` on that are close together in one row: at least one, and none from `end` on.
  Span block_at(Slot begin, Slot end) const;

  /// The agents of a surface in the cells that the box touches, row by row.
  void for_each_in(std::uint32_t surface, const Box& box, FunctionRef<void(Span)> visit) const;

  /// Those that held anybody at the last sort.
  void for_each_cell(FunctionRef<void(std::uint32_t surface, const Box& cell, Span agents)> visit) const;

  /// The furthest that a NeighbourSearch can look.
  double max_range() const;

  void keep(const State& state);

 private:
  friend class NeighbourSearch;

  using Key = Sorter::Key;  // the surface, the row and the column
  static constexpr int cell_bits = 22;
  static constexpr Key column_mask = (Key{1} << cell_bits) - 1;

  struct Row {
    Key index;  // with the surface
    Span slots;
  };

  static Key row_of(Key key) { return key >> cell_bits; }
  static std::uint32_t column_of(Key key) { return static_cast<std::uint32_t>(key & column_mask); }

  Key key_of(std::uint32_t surface, Vec2 point) const;
  void find_rows();

  Vec2 cell_size_;
  Vec2 centre_;
  std::vector<Key> keys_;
  std::vector<Row> rows_;

  Sorter sorter_;
};

/// Lists the candidates for neighbours of one block after another. It goes on from where the last block left
/// it, so blocks must come in rising order.
class NeighbourSearch {
 public:
  /// The range may be this many cells high.
  static constexpr int max_rows_away = 8;

  NeighbourSearch(const Grid& grid, double range);

  /// In rising order, and holding everybody within the range of anybody in the block, the block included.
  /// Those further up or down than `height` may be left out.
  std::span<const Span> around(Span block, double height = infinity);

 private:
  static constexpr std::size_t max_rows = 2 * max_rows_away + 1;

  struct Row {
    Grid::Key index;
    std::uint32_t reach;  // in columns, to each side
  };

  void enter_row(Span block);
  Slot first_from(Slot slot, Grid::Key key) const;

  const Grid& grid_;
  std::uint32_t rows_away_;
  std::array<std::uint32_t, max_rows_away + 1> columns_away_{};  // by distance in rows

  Grid::Key row_ = 0;
  std::size_t count_ = 0;
  std::array<Span, max_rows> spans_{};
  std::array<Row, max_rows> rows_{};
};

}  // namespace throng
