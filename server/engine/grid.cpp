#include "engine/grid.h"

#include <algorithm>
#include <cassert>

#include "base/state.h"

namespace throng {
namespace {

constexpr std::uint32_t max_block_columns = 32;

// Biased so that truncating rounds down, and clamped so that a cell's neighbours have numbers too.
std::uint64_t cell_number(double coordinate, double cell_size) {
  return static_cast<std::uint32_t>(std::clamp(coordinate / cell_size + 0x1p21, 0x1p12, 0x1p22 - 0x1p12));
}

}  // namespace

inline Grid::Key Grid::key_of(std::uint32_t surface, Vec2 point) const {
  const Vec2 offset = point - centre_;
  return (Key{surface} << cell_bits | cell_number(offset.y, cell_size_.y)) << cell_bits |
         cell_number(offset.x, cell_size_.x);
}

void Grid::for_each_cell(FunctionRef<void(std::uint32_t, const Box&, Span)> visit) const {
  for (auto first = keys_.begin(); first != keys_.end();) {
    const auto last = std::upper_bound(first, keys_.end(), *first);
    const Vec2 corner = centre_ + Vec2{(column_of(*first) - 0x1p21) * cell_size_.x,
                                       (column_of(row_of(*first)) - 0x1p21) * cell_size_.y};
    visit(static_cast<std::uint32_t>(row_of(row_of(*first))), {corner, corner + cell_size_},
          {static_cast<Slot>(first - keys_.begin()), static_cast<Slot>(last - keys_.begin())});
    first = last;
  }
}

void Grid::sort(Crowd& crowd, Workers& workers) {
  const auto find_keys = [&](Span agents, Key* keys) {
    for (Slot slot = agents.begin; slot < agents.end; ++slot) {
      const Person& person = crowd.person[slot];
      *keys++ =
          person.presence == Presence::Arrived ? Sorter::gone : key_of(person.surface, crowd.position[slot]);
    }
  };
  sorter_.sort(crowd, keys_, find_keys, workers);
  find_rows();
}

// A row may hold one agent or thousands, so the search for its end takes ever longer strides.
void Grid::find_rows() {
  rows_.clear();
  rows_.reserve(keys_.capacity());
  const auto count = static_cast<Slot>(keys_.size());
  for (Slot begin = 0; begin < count; begin = rows_.back().slots.end) {
    const Key last = keys_[begin] | column_mask;
    Slot stride = 1;
    while (begin + stride < count && keys_[begin + stride] <= last) stride *= 2;
    const Key* end =
        std::upper_bound(&keys_[begin + stride / 2], keys_.data() + std::min(begin + stride, count), last);
    rows_.push_back({row_of(last), {begin, static_cast<Slot>(end - keys_.data())}});
  }
}

Span Grid::block_at(Slot begin, Slot end) const {
  const Key last_key = keys_[begin] + max_block_columns;
  while (keys_[end - 1] > last_key) --end;
  return {begin, end};
}

void Grid::for_each_in(std::uint32_t surface, const Box& box, FunctionRef<void(Span)> visit) const {
  const Key low = key_of(surface, box.min);
  const Key high = key_of(surface, box.max);
  auto row = std::ranges::lower_bound(rows_, row_of(low), {}, &Row::index);
  for (; row != rows_.end() && row->index <= row_of(high); ++row) {
    const Key* row_end = keys_.data() + row->slots.end;
    const Key* begin =
        std::lower_bound(keys_.data() + row->slots.begin, row_end, row->index << cell_bits | column_of(low));
    const Key* end = std::upper_bound(begin, row_end, row->index << cell_bits | column_of(high));
    if (begin != end) visit({static_cast<Slot>(begin - keys_.data()), static_cast<Slot>(end - keys_.data())});
  }
}

double Grid::max_range() const {
  return (NeighbourSearch::max_rows_away - 0.01) * cell_size_.y;
}

NeighbourSearch::NeighbourSearch(const Grid& grid, double range)
    : grid_(grid), rows_away_(static_cast<std::uint32_t>(std::ceil(range / grid.cell_size_.y))) {
  assert(rows_away_ <= max_rows_away);
  constexpr double slack = 1e-3;  // m; covers what a kernel loses in rounding positions
  for (std::uint32_t rows = 0; rows <= rows_away_; ++rows) {
    const double gap = std::max(0.0, rows - 1.0) * grid.cell_size_.y;
    const double reach = std::sqrt((range + slack) * (range + slack) - gap * gap);
    columns_away_[rows] = static_cast<std::uint32_t>(std::ceil(reach / grid.cell_size_.x));
  }
}

void NeighbourSearch::enter_row(Span block) {
  const Grid::Key* keys = grid_.keys_.data();
  row_ = Grid::row_of(keys[block.begin]);
  count_ = 0;
  auto row = std::ranges::lower_bound(grid_.rows_, row_ - rows_away_, {}, &Grid::Row::index);
  for (; row != grid_.rows_.end() && row->index <= row_ + rows_away_; ++row, ++count_) {
    const std::uint32_t reach = columns_away_[row->index > row_ ? row->index - row_ : row_ - row->index];
    const Grid::Key from = row->index << Grid::cell_bits | (Grid::column_of(keys[block.begin]) - reach);
    const auto start =
        static_cast<Slot>(std::lower_bound(keys + row->slots.begin, keys + row->slots.end, from) - keys);
    rows_[count_] = {row->index, reach};
    spans_[count_] = {start, start};
  }
}

// How far the ends of a span move on is a matter of chance, so this finds it without a branch.
inline Slot NeighbourSearch::first_from(Slot slot, Grid::Key key) const {
  const Grid::Key* keys = grid_.keys_.data();
  const auto count = static_cast<Slot>(grid_.keys_.size());
  while (slot + 32 <= count && keys[slot + 31] < key) slot += 32;
  if (slot + 32 > count) {
    while (slot < count && keys[slot] < key) ++slot;
    return slot;
  }
#pragma GCC unroll 5
  for (Slot stride = 16; stride > 0; stride /= 2)
    slot += stride * static_cast<Slot>(keys[slot + stride - 1] < key);
  return slot;
}

std::span<const Span> NeighbourSearch::around(Span block, double height) {
  const Grid::Key first = grid_.keys_[block.begin];
  const Grid::Key last = grid_.keys_[block.end - 1];
  if (Grid::row_of(first) != row_) enter_row(block);
  std::size_t lowest = 0;
  std::size_t highest = count_ - 1;
  if (height < infinity) {
    const auto rows_away =
        static_cast<std::uint32_t>(std::min<double>(rows_away_, height / grid_.cell_size_.y + 1));
    while (rows_[lowest].index < row_ - rows_away) ++lowest;
    while (rows_[highest].index > row_ + rows_away) --highest;
  }
  for (std::size_t i = lowest; i <= highest; ++i) {
    const Grid::Key start = rows_[i].index << Grid::cell_bits;
    spans_[i] = {first_from(spans_[i].begin, start + Grid::column_of(first) - rows_[i].reach),
                 first_from(spans_[i].end, start + Grid::column_of(last) + rows_[i].reach + 1)};
  }
  return {spans_.data() + lowest, highest - lowest + 1};
}

// The order within a cell depends on who has just entered it, and sums of forces on that order.
void Grid::keep(const State& state) {
  state.keep("keys", keys_);
  State::require(std::ranges::is_sorted(keys_) && (keys_.empty() || keys_.back() < Key{1} << 62));
  find_rows();
}

}  // namespace throng
