#include "engine/sorter.h"

#include <malloc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

namespace throng {
namespace {

using Key = Sorter::Key;

constexpr Key nearby = 4;  // a change of key up to this is mended by insertion
constexpr Slot keys_at_once = 256;

// The larger the crowd, the longer its rows, and the more agents cross from one piece to another.
Slot piece_size_for(Slot agents) {
  return std::clamp<Slot>(std::bit_floor(agents / 32), 1024, 16384);
}

Key rank_of(Key key, Key before) {
  return 2 * key + (key != before ? 1 : 0);
}

/// Calls `visit(slot, key, key before)` for those who stay in the crowd, and leaves the ranks in `keys`.
template <class Visit>
void rank_each(Span agents, Key* keys, Sorter::KeyFinder find_keys, const Visit& visit) {
  std::array<Key, keys_at_once> found;  // filled before it is read
  for (Slot first = agents.begin; first < agents.end; first += keys_at_once) {
    const Span batch{first, std::min(first + keys_at_once, agents.end)};
    find_keys(batch, found.data());
    for (Slot slot = first; slot < batch.end; ++slot) {
      const Key key = found[slot - first];
      const Key before = std::exchange(keys[slot], rank_of(key, keys[slot]));
      if (key != Sorter::gone) visit(slot, key, before);
    }
  }
}

template <class Act>
void for_each_column(Crowd& crowd, std::vector<Key>& ranks, const Act& act) {
  act(ranks, 1);
  crowd.for_each_lasting_column([&](auto& column, std::size_t width) {
    if (width > 0) act(column, width);
  });
}

/// Copies the numbered rows. A constant size lets the compiler do without a call for each.
template <class Item>
void gather(const void* from, std::span<const Slot> rows, std::size_t width, void* to) {
  const auto copy = [&](auto bytes) {
    auto* next = static_cast<std::byte*>(to);
    for (const Slot row : rows) {
      std::memcpy(next, static_cast<const std::byte*>(from) + row * bytes, bytes);
      next += bytes;
    }
  };
  if (width == 1) return copy(std::integral_constant<std::size_t, sizeof(Item)>());
  if (width * sizeof(Item) == 16) return copy(std::integral_constant<std::size_t, 16>());
  copy(width * sizeof(Item));
}

void settle(Crowd& crowd, Key* keys, Span agents) {
  std::copy_n(crowd.position.data() + agents.begin, agents.size(), crowd.previous.data() + agents.begin);
  Person* persons = crowd.person.data();
  for (Slot slot = agents.begin; slot < agents.end; ++slot) {
    keys[slot] /= 2;
    persons[slot].presence = Presence::Present;
  }
}

}  // namespace

void Sorter::sort(Crowd& crowd, std::vector<Key>& keys, KeyFinder find_keys, Workers& workers) {
  const Slot piece_size = piece_size_for(crowd.size());
  const bool mostly_new = crowd.size() > 2 * keys.size() + piece_size;
  keys.resize(crowd.size(), gone);
  if (mostly_new) {
    sort_afresh(crowd, keys, find_keys);
    malloc_trim(0);  // or what it took, and what placing the crowd did, stays with the process
  }

  cut_into_pieces(keys, piece_size);
  const auto for_each_piece = [&](const auto& work) {
    workers.for_each(
        static_cast<Slot>(pieces_.size()), [&](Slot index) { work(pieces_[index]); }, piece_size);
  };
  for_each_piece([&](Piece& piece) {
    order_own(piece, &piece == &pieces_.back() ? gone : (&piece + 1)->floor, keys, find_keys);
  });
  hand_over();
  for_each_piece([&](Piece& piece) {
    take_in(piece, keys);
    fetch(piece, crowd, keys);
  });
  for_each_piece([&](const Piece& piece) { rearrange(piece, crowd, keys); });
  keys.resize(pieces_.back().to.end);
  crowd.resize(keys.size());
}

// Nearly everybody would have to be fetched, so this follows the cycles of the permutation instead.
void Sorter::sort_afresh(Crowd& crowd, std::vector<Key>& keys, KeyFinder find_keys) {
  std::vector<Ranked> order;
  order.reserve(crowd.size());
  rank_each({0, crowd.size()}, keys.data(), find_keys, [&](Slot slot, Key, Key) {
    order.push_back({keys[slot], slot});
  });
  const auto count = static_cast<Slot>(order.size());
  std::sort(order.begin(), order.end());
  for (Slot slot = 0; slot < crowd.size(); ++slot) {
    if (keys[slot] >= rank_of(gone, gone)) order.push_back({gone, slot});
  }
  for (Slot start = 0; start < crowd.size(); ++start) {
    for (Slot slot = start, source = 0;
         (source = std::exchange(order[slot].slot, slot)) != start && source != slot; slot = source) {
      for_each_column(crowd, keys, [&](auto& column, std::size_t width) {
        std::swap_ranges(&column[slot * width], &column[slot * width] + width, &column[source * width]);
      });
    }
  }
  keys.resize(count);
  crowd.resize(count);
  for (Key& rank : keys) rank /= 2;
}

void Sorter::cut_into_pieces(const std::vector<Key>& keys, Slot piece_size) {
  const auto count = static_cast<Slot>(keys.size());
  pieces_.resize(std::max<Slot>(1, count / piece_size / 2 * 2));  // an even number shares out best
  Slot begin = 0;
  for (Piece& piece : pieces_) {
    const auto left = static_cast<Slot>(&pieces_.back() - &piece + 1);
    piece.from = {begin, begin + (count - begin) / left};
    piece.floor = begin == 0 ? 0 : keys[begin];
    begin = piece.from.end;

    // Room that is never used takes no memory.
    piece.order.reserve(3 * std::size_t{piece_size});
    piece.leaving.reserve(piece_size / 2);
    piece.entering.reserve(piece_size / 2);
    piece.fetched.reserve(piece_size / 2);
    piece.copies.reserve(64 * std::size_t{piece_size});
  }
}

void Sorter::order_own(Piece& piece, Key ceiling, std::vector<Key>& keys, KeyFinder find_keys) {
  piece.order.resize(piece.from.size());
  piece.leaving.clear();
  piece.entering.clear();
  const Key floor = piece.floor;
  Key* ranks = keys.data();
  Slot* order = piece.order.data();
  Slot count = 0;
  rank_each(piece.from, ranks, find_keys, [&](Slot slot, Key key, Key before) {
    const Key rank = ranks[slot];
    const bool far = key - before + nearby > 2 * nearby || before == gone;
    if (far || ((key < floor || key >= ceiling) && key != before))
      return piece.leaving.push_back({rank, slot});
    Slot place = count++;
    for (; place > 0 && ranks[order[place - 1]] > rank; --place) order[place] = order[place - 1];
    order[place] = slot;
  });
  piece.order.resize(count);
}

void Sorter::hand_over() {
  for (const Piece& piece : pieces_) {
    for (const Ranked& mover : piece.leaving)
      (std::ranges::upper_bound(pieces_, mover.rank / 2, {}, &Piece::floor) - 1)->entering.push_back(mover);
  }
  Slot begin = 0;
  for (Piece& piece : pieces_) {
    piece.to = {begin, begin + static_cast<Slot>(piece.order.size() + piece.entering.size())};
    begin = piece.to.end;
  }
}

void Sorter::take_in(Piece& piece, const std::vector<Key>& ranks) {
  std::sort(piece.entering.begin(), piece.entering.end());
  std::size_t own = piece.order.size();
  piece.order.resize(piece.to.size());
  Slot* order = piece.order.data();
  for (std::size_t left = piece.entering.size(); left > 0; --left) {
    const Ranked mover = piece.entering[left - 1];
    for (; own > 0 && mover < Ranked{ranks[order[own - 1]], order[own - 1]}; --own)
      order[own + left - 1] = order[own - 1];
    order[own + left - 1] = mover.slot;
  }
}

// Another piece is about to overwrite them. From here on `order` counts the rows of `to`, then the copies.
void Sorter::fetch(Piece& piece, Crowd& crowd, std::vector<Key>& ranks) {
  const Span to = piece.to;
  piece.fetched.clear();
  for (Slot& source : piece.order) {
    if (source - to.begin < to.size()) {
      source -= to.begin;
    } else {
      piece.fetched.push_back(std::exchange(source, to.size() + static_cast<Slot>(piece.fetched.size())));
    }
  }
  piece.copies.clear();
  for_each_column(crowd, ranks, [&]<class Item>(const std::vector<Item>& column, std::size_t width) {
    const std::size_t used = piece.copies.size();
    piece.copies.resize(used + piece.fetched.size() * width * sizeof(Item));
    gather<Item>(column.data(), piece.fetched, width, piece.copies.data() + used);
  });
}

void Sorter::rearrange(const Piece& piece, Crowd& crowd, std::vector<Key>& ranks) {
  thread_local std::vector<std::byte> storage(std::size_t{256} * 1024);
  std::vector<std::byte>& rows = storage;
  const std::byte* copies = piece.copies.data();
  for_each_column(crowd, ranks, [&]<class Item>(std::vector<Item>& column, std::size_t width) {
    const std::size_t own = piece.to.size() * width * sizeof(Item);
    const std::size_t others = piece.fetched.size() * width * sizeof(Item);
    if (rows.size() < own + others) rows.resize(own + others + own / 8);
    Item* first = column.data() + piece.to.begin * width;
    std::copy_n(reinterpret_cast<const std::byte*>(first), own, rows.data());
    std::copy_n(std::exchange(copies, copies + others), others, rows.data() + own);
    gather<Item>(rows.data(), piece.order, width, first);
  });
  settle(crowd, ranks.data(), piece.to);
}

}  // namespace throng
