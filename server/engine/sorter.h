#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/crowd.h"
#include "engine/workers.h"

namespace throng {

/// Keeps a crowd in the order of keys that few agents change in a step. It works on pieces that fit a core's
/// cache, in place, so that it needs neither a second crowd nor a long stretch on one thread.
///
/// Of those with the same key, whoever had it before comes first, and the rest keep their order.
class Sorter {
 public:
  using Key = std::uint64_t;

  /// The key of someone to be dropped. All others are below 2^62.
  static constexpr Key gone = UINT64_MAX;

  /// Writes the keys of these agents, from any thread.
  using KeyFinder = FunctionRef<void(Span, Key*)>;

  /// `keys` are those of the last sort, and then of this one. Newcomers are at the end of the crowd and have
  /// none. Afterwards everybody is present, and `previous` equals `position`.
  void sort(Crowd& crowd, std::vector<Key>& keys, KeyFinder find_keys, Workers& workers);

 private:
  /// During a sort a key is doubled, and its lowest bit says that it is new.
  struct Ranked {
    Key rank;
    Slot slot;

    bool operator<(const Ranked& other) const {
      return rank != other.rank ? rank < other.rank : slot < other.slot;
    }
  };

  struct alignas(64) Piece {
    Span from;
    Span to;
    Key floor = 0;                ///< The least key that a mover can have to belong here.
    std::vector<Slot> order;      ///< Who goes to each slot of `to`.
    std::vector<Ranked> leaving;  ///< For a far part of the order, such as the next row of the grid.
    std::vector<Ranked> entering;
    std::vector<Slot> fetched;      ///< Those of `order` who stand outside `to`,
    std::vector<std::byte> copies;  ///< and their columns, one after another.
  };

  void cut_into_pieces(const std::vector<Key>& keys, Slot piece_size);
  void hand_over();
  static void sort_afresh(Crowd& crowd, std::vector<Key>& keys, KeyFinder find_keys);
  static void order_own(Piece& piece, Key ceiling, std::vector<Key>& keys, KeyFinder find_keys);
  static void take_in(Piece& piece, const std::vector<Key>& ranks);
  static void fetch(Piece& piece, Crowd& crowd, std::vector<Key>& ranks);
  static void rearrange(const Piece& piece, Crowd& crowd, std::vector<Key>& ranks);

  std::vector<Piece> pieces_;
};

}  // namespace throng
