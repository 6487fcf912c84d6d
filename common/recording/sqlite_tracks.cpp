#include "recording/sqlite_tracks.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "geometry/wkt.h"
#include "recording/scenery.h"

namespace throng {
namespace {

/// Values are only ever bound, so text stays text.
class Database {
 public:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&::sqlite3_finalize)>;

  Database(const std::string& path, std::string name, bool writing)
      : name_(std::move(name)), writing_(writing) {
    sqlite3* handle = nullptr;
    // A name that starts with "file:" would be taken for a URI.
    const int result = ::sqlite3_open_v2(path_within(".", path).c_str(), &handle,
                                         writing ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY, nullptr);
    handle_.reset(handle);
    check(result);
  }

  void execute(const char* sql) const {
    check(::sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr));
  }

  Statement prepare(const char* sql) const {
    sqlite3_stmt* statement = nullptr;
    check(::sqlite3_prepare_v2(handle_.get(), sql, -1, &statement, nullptr));
    return {statement, &::sqlite3_finalize};
  }

  template <class... Values>
  void insert(const Statement& statement, const Values&... values) const {
    int place = 0;
    (bind(statement.get(), ++place, values), ...);
    next_row(statement);
    ::sqlite3_reset(statement.get());
  }

  bool next_row(const Statement& statement) const {
    const int result = ::sqlite3_step(statement.get());
    if (result != SQLITE_ROW && result != SQLITE_DONE) check(result);
    return result == SQLITE_ROW;
  }

 private:
  static void bind(sqlite3_stmt* statement, int place, double value) {
    ::sqlite3_bind_double(statement, place, value);
  }
  static void bind(sqlite3_stmt* statement, int place, std::int64_t value) {
    ::sqlite3_bind_int64(statement, place, value);
  }
  static void bind(sqlite3_stmt* statement, int place, const std::string& value) {
    ::sqlite3_bind_text64(statement, place, value.data(), value.size(), nullptr, SQLITE_UTF8);
  }

  void check(int result) const {
    if (result == SQLITE_OK) return;
    if (writing_)
      throw RunError(fmt::format("{} cannot be written: {}", name_, ::sqlite3_errmsg(handle_.get())));
    throw_at(name_, 0,
             fmt::format("this is no trajectory database of JuPedSim: {}",
                         one_line(::sqlite3_errmsg(handle_.get()))));
  }

  std::string name_;
  bool writing_;
  std::unique_ptr<sqlite3, decltype(&::sqlite3_close_v2)> handle_{nullptr, &::sqlite3_close_v2};
};

// The file takes its name only when it is whole, so it needs no journal.
constexpr const char* schema = R"(
  PRAGMA journal_mode = OFF;
  PRAGMA synchronous = OFF;
  BEGIN;
  CREATE TABLE trajectory_data (frame INTEGER NOT NULL, id INTEGER NOT NULL, pos_x REAL NOT NULL,
                                pos_y REAL NOT NULL, ori_x REAL NOT NULL, ori_y REAL NOT NULL);
  CREATE TABLE metadata (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL);
  CREATE TABLE geometry (hash INTEGER NOT NULL, wkt TEXT NOT NULL);
  CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
  CREATE UNIQUE INDEX geometry_hash ON geometry (hash);
  CREATE INDEX frame_id_idx ON trajectory_data (frame, id);)";

constexpr std::int64_t geometry_hash = 1;

class SqliteTrackWriter : public TrackWriter {
 public:
  explicit SqliteTrackWriter(const std::string& path)
      : file_(path), database_(file_.path_so_far(), path, true) {
    database_.execute(schema);
  }

 private:
  void begin(const Frame& first) override { layout_ = first.layout; }

  void write_rows(const Frame& frame, Numbers numbers) override {
    const Agents& agents = *frame.agents;
    bounds_.add(agents.bounds());
    database_.insert(database_.prepare("INSERT INTO frame_data VALUES (?, ?)"), numbers.frame, geometry_hash);
    const auto row = database_.prepare("INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)");
    for (std::size_t i = 0; i < agents.size(); ++i) {
      const Vec2 heading = direction_at(agents.heading.empty() ? 0 : agents.heading[i]);
      database_.insert(row, numbers.frame, static_cast<std::int64_t>(numbers.id_offset + agents.id[i]),
                       agents.position[i].x, agents.position[i].y, heading.x, heading.y);
    }
  }

  void end() override {
    // PedPy wants one walkable area that holds all tracks. An open plane has none, so a rectangle stands in.
    std::vector<Region> regions;
    for (const SurfaceShape& surface : layout_->surfaces) regions.push_back(surface.region);
    bounds_.add(layout_->bounds);
    if (bounds_.empty()) bounds_.add(Vec2{});
    const auto [low, high] = regions.empty() ? bounds_.grown(1) : bounds_;
    if (regions.empty()) regions.push_back({corners_of({low, high})});
    database_.insert(database_.prepare("INSERT INTO geometry VALUES (?, ?)"), geometry_hash,
                     union_as_wkt(regions));
    for (const auto& [key, value] :
         {std::pair("version", 2.0), std::pair("fps", layout_->fps), std::pair("xmin", low.x),
          std::pair("xmax", high.x), std::pair("ymin", low.y), std::pair("ymax", high.y)}) {
      database_.insert(database_.prepare("INSERT INTO metadata VALUES (?, ?)"), std::string(key),
                       format_number(value));
    }
    database_.execute("COMMIT");
    file_.commit();
  }

  AtomicFile file_;
  Database database_;
  std::shared_ptr<const Layout> layout_;
  Box bounds_;
};

class SqliteTrackReader : public TrackReader {
 public:
  SqliteTrackReader(const std::string& path, const ReadOptions& options) : TrackReader(path) {
    const Database database(path, path, false);
    const auto text = [](const Database::Statement& row, int column) {
      const auto* characters = reinterpret_cast<const char*>(::sqlite3_column_text(row.get(), column));
      return std::string_view(characters ? characters : "");
    };
    const auto metadata = database.prepare("SELECT value FROM metadata WHERE key = 'fps'");
    const auto geometry = database.prepare("SELECT wkt FROM geometry LIMIT 1");
    // Version 3 has no orientation.
    const auto rows = database.prepare("SELECT * FROM trajectory_data");
    has_.heading = ::sqlite3_column_count(rows.get()) >= 6;
    try {
      if (database.next_row(metadata))
        own_fps_ = parse_number(text(metadata, 0), {limits::min_fps, limits::max_fps});
      if (database.next_row(geometry)) set_scenery(layout_, scenery_from_wkt(std::string(text(geometry, 0))));
      while (database.next_row(rows)) {
        Row row = row_of(text(rows, 1), text(rows, 0), text(rows, 2), text(rows, 3));
        if (has_.heading)
          row.heading = static_cast<float>(
              std::atan2(::sqlite3_column_double(rows.get(), 5), ::sqlite3_column_double(rows.get(), 4)));
        rows_.push_back(row);
      }
    } catch (const ReportedError&) {
      throw;
    } catch (const InputError& error) {
      throw_at(path, 0, error.what());
    }
    index(options);
  }

  std::string_view format() const override { return "sqlite"; }
};

}  // namespace

std::unique_ptr<Sink> create_sqlite_tracks(const std::string& path) {
  return std::make_unique<SqliteTrackWriter>(path);
}

std::unique_ptr<Recording> open_sqlite_tracks(const std::string& path, const ReadOptions& options) {
  return std::make_unique<SqliteTrackReader>(path, options);
}

bool is_sqlite(const std::string& path) {
  return File::open(path).read(0, 15) == "SQLite format 3";
}

}  // namespace throng
