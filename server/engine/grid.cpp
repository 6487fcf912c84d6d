#include "engine/grid.h"

#include <algorithm>
#include <cassert>

#include "base/state.h"

namespace throng {
namespace {

constexpr std::uint64_t no_key = UINT64_MAX;
constexpr std::uint32_t max_block_columns = 32;

// Biased so that truncating rounds down, and clamped so that a cell's neighbours have numbers too.
std::uint64_t cell_number(double coordinate, double cell_size) {
  return static_cast<std::uint32_t>(std::clamp(coordinate / cell_size + 0x1p21, 0x1p12, 0x1p22 - 0x1p12));
}

}  // namespace

Grid::Key Grid::key_of(std::uint32_t surface, Vec2 point) const {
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
  new_keys_.resize(crowd.size());
  workers.for_each(crowd.size(), [&](Slot slot) {
    const Person& person = crowd.person[slot];
    new_keys_[slot] =
        person.presence == Presence::Arrived ? no_key : key_of(person.surface, crowd.position[slot]);
  });
  find_order();
  find_rows();
  reorder(crowd, workers);
}

// Few agents change cell in a step. The others are in order already, so it is enough to sort the few and
// merge.
void Grid::find_order() {
  const auto count = static_cast<Slot>(new_keys_.size());
  keys_.resize(count, no_key);
  order_.resize(count);
  movers_.clear();
  movers_.reserve(keys_.capacity());
  for (Slot slot = 0; slot < count; ++slot) {
    if (new_keys_[slot] == keys_[slot] || new_keys_[slot] == no_key) continue;
    movers_.push_back({new_keys_[slot], slot});
    new_keys_[slot] = no_key;
  }
  std::ranges::sort(movers_, [](const Mover& a, const Mover& b) {
    return a.key != b.key ? a.key < b.key : a.slot < b.slot;
  });

  Slot placed = 0;
  const auto place = [&](Key key, Slot slot) {
    keys_[placed] = key;
    order_[placed++] = slot;
  };
  auto mover = movers_.begin();
  for (Slot slot = 0; slot < count; ++slot) {
    const Key key = new_keys_[slot];
    if (key == no_key) continue;
    for (; mover != movers_.end() && mover->key < key; ++mover) place(mover->key, mover->slot);
    place(key, slot);
  }
  for (; mover != movers_.end(); ++mover) place(mover->key, mover->slot);
  keys_.resize(placed);
  order_.resize(placed);
}

void Grid::find_rows() {
  rows_.clear();
  rows_.reserve(keys_.capacity());
  for (auto first = keys_.begin(); first != keys_.end();) {
    const auto last = std::upper_bound(first, keys_.end(), *first | column_mask);
    rows_.push_back({row_of(*first),
                     {static_cast<Slot>(first - keys_.begin()), static_cast<Slot>(last - keys_.begin())}});
    first = last;
  }
}

// The two columns that the step is about to overwrite serve as the second buffers.
void Grid::reorder(Crowd& crowd, Workers& workers) {
  const auto count = static_cast<Slot>(order_.size());
  spare_persons_.resize(count);
  spare_traits_.resize(count * crowd.trait_count);
  spare_ways_.resize(crowd.finds_ways ? count : 0);
  workers.for_each(count, [&](Slot slot) {
    const Slot from = order_[slot];
    crowd.previous[slot] = crowd.position[from];
    crowd.direction[slot] = crowd.velocity[from];
    spare_persons_[slot] = crowd.person[from];
    spare_persons_[slot].presence = Presence::Present;
    for (std::size_t i = 0; i < crowd.trait_count; ++i)
      spare_traits_[slot * crowd.trait_count + i] = crowd.traits_of(from)[i];
    if (crowd.finds_ways) spare_ways_[slot] = crowd.wayfinding[from];
  });
  crowd.velocity.swap(crowd.direction);
  crowd.person.swap(spare_persons_);
  crowd.traits.swap(spare_traits_);
  crowd.wayfinding.swap(spare_ways_);
  crowd.resize(count);
  workers.for_each(count, [&](Slot slot) { crowd.position[slot] = crowd.previous[slot]; });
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

std::uint32_t NeighbourSearch::reach_in(const Grid::Row& row) const {
  return columns_away_[row.index > row_ ? row.index - row_ : row_ - row.index];
}

void NeighbourSearch::enter_row(Span block) {
  const Grid::Key* keys = grid_.keys_.data();
  row_ = Grid::row_of(keys[block.begin]);
  count_ = 0;
  auto row = std::ranges::lower_bound(grid_.rows_, row_ - rows_away_, {}, &Grid::Row::index);
  for (; row != grid_.rows_.end() && row->index <= row_ + rows_away_; ++row, ++count_) {
    const Grid::Key from =
        row->index << Grid::cell_bits | (Grid::column_of(keys[block.begin]) - reach_in(*row));
    const auto start =
        static_cast<Slot>(std::lower_bound(keys + row->slots.begin, keys + row->slots.end, from) - keys);
    rows_[count_] = &*row;
    spans_[count_] = {start, start};
  }
}

std::span<const Span> NeighbourSearch::around(Span block, double height) {
  const Grid::Key* keys = grid_.keys_.data();
  if (Grid::row_of(keys[block.begin]) != row_) enter_row(block);
  const auto rows_away =
      static_cast<std::uint32_t>(std::min<double>(rows_away_, height / grid_.cell_size_.y + 1));
  std::size_t lowest = 0;
  std::size_t highest = count_ - 1;
  while (rows_[lowest]->index < row_ - rows_away) ++lowest;
  while (rows_[highest]->index > row_ + rows_away) --highest;

  for (std::size_t i = lowest; i <= highest; ++i) {
    const Grid::Row& row = *rows_[i];
    const std::uint32_t from = Grid::column_of(keys[block.begin]) - reach_in(row);
    const std::uint32_t to = Grid::column_of(keys[block.end - 1]) + reach_in(row);
    auto [begin, end] = spans_[i];
    while (end < row.slots.end && Grid::column_of(keys[end]) <= to) ++end;
    while (begin < end && Grid::column_of(keys[begin]) < from) ++begin;
    spans_[i] = {begin, end};
  }
  return {spans_.data() + lowest, highest - lowest + 1};
}

// The order within a cell depends on who has just entered it, and sums of forces on that order.
void Grid::keep(const State& state) {
  state.keep("keys", keys_);
  State::require(std::ranges::is_sorted(keys_));
  find_rows();
}

}  // namespace throng
