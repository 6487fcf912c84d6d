#include "scenario/cad/drawing.h"

#include <fmt/core.h>

#include <span>

#include "base/text.h"
#include "scenario/cad/curves.h"

namespace throng::cad {
namespace {

constexpr double turn = 2 * std::numbers::pi;
constexpr std::size_t deepest_blocks = 32;

// A few blocks that insert each other can stand for any number of lines. These bound time and memory.
constexpr std::size_t most_points = 4'000'000;
constexpr std::size_t most_pairs = 50'000'000;

/// From an entity's coordinates to the plan's.
struct Placement {
  Vec2 x{1, 0};
  Vec2 y{0, 1};
  Vec2 origin;
  double height = 0;
  double height_scale = 1;

  Vec2 turned(Vec2 vector) const { return vector.x * x + vector.y * y; }
  Vec2 operator()(Vec2 point) const { return origin + turned(point); }
  double scale() const { return std::max(length(x), length(y)); }

  Placement inside(Vec2 inner_x, Vec2 inner_y, Vec2 inner_origin, double z) const {
    return {turned(inner_x), turned(inner_y), (*this)(inner_origin), height + height_scale * z, height_scale};
  }
};

Vec2 point_of(const Fields& fields, int code) {
  return {fields.number(code), fields.number(code + 10)};
}

Vec3 normal_of(const Fields& fields) {
  const Vec3 n{fields.number(210), fields.number(220), fields.number(230, 1)};
  const double size = std::hypot(n.x, n.y, n.z);
  return size > 0 ? Vec3{n.x / size, n.y / size, n.z / size} : Vec3{0, 0, 1};
}

// Flat entities have axes of their own, by DXF's "arbitrary axis algorithm". Mirroring turns them over.
Placement in_own_plane(const Placement& outer, const Fields& fields, double elevation) {
  const Vec3 n = normal_of(fields);
  const bool upright = std::abs(n.x) < 1.0 / 64 && std::abs(n.y) < 1.0 / 64;
  const Vec3 x = upright ? Vec3{n.z, 0, -n.x} : Vec3{-n.y, n.x, 0};
  const double size = std::hypot(x.x, x.y, x.z);
  return outer.inside(Vec2{x.x, x.y} / size, Vec2{n.y * x.z - n.z * x.y, n.z * x.x - n.x * x.z} / size,
                      elevation * Vec2{n.x, n.y}, elevation * n.z);
}

/// Anticlockwise, and a whole turn if the two are the same.
double sweep_between(double start, double end) {
  const double sweep = std::fmod(end - start, turn);
  return sweep > 1e-9 ? sweep : sweep + turn;
}

struct Vertex {
  Vec2 point;
  double bulge = 0;  // the tangent of a quarter of the arc that leads to the next
};

bool is_annotation(const std::string& type) {
  static const std::set<std::string> types = {
      "acad_table", "arc_dimension", "attdef",      "attrib",  "dimension", "image",
      "leader",     "mleader",       "multileader", "point",   "ray",       "seqend",
      "tolerance",  "vertex",        "viewport",    "wipeout", "xline"};
  return types.contains(type);
}

class Flattener {
 public:
  Flattener(const DxfFile& file, double tolerance) : file_(file), tolerance_(tolerance) {}

  std::vector<Layer> run(double scale) && {
    draw_all(file_.entities, {{scale, 0}, {0, scale}, {}, 0, scale}, "0");
    std::vector<Layer> layers;
    layers.reserve(layers_.size());
    for (auto& [key, layer] : layers_) layers.push_back(std::move(layer));
    return layers;
  }

 private:
  /// An entity that is being drawn.
  struct Pen {
    const Fields& fields;
    LineNumber line;
    Layer& layer;
    Placement place;
  };

  void spend(std::size_t& spent, std::size_t more, std::size_t limit, LineNumber line) const {
    spent += more;
    if (spent <= limit) return;
    throw_at(file_.path, line,
             fmt::format("with its blocks in place the drawing is too large; the limit is {} {}", limit,
                         limit == most_points ? "points" : "values"));
  }

  Fields fields_of(const Entity& entity) {
    Fields fields(entity, file_.path);
    spend(pairs_, fields.pairs().size() + entity.text.size() / 64 + 4, most_pairs, entity.line);
    return fields;
  }

  // In a block, what is on layer 0 goes to the layer of the insert.
  void draw_all(std::span<const Entity> entities, const Placement& place, const std::string& outer_layer) {
    for (std::size_t i = 0; i < entities.size(); ++i) {
      const Fields fields = fields_of(entities[i]);
      const std::string type = lower_case(entities[i].type);
      const bool on_paper = fields.integer(67) != 0;
      if (on_paper || fields.integer(60) != 0 || is_annotation(type)) continue;
      std::string name = fields.name(8);
      if (name.empty() || name == "0") name = outer_layer;
      const std::string key = lower_case(name);
      Layer& layer = layers_.try_emplace(key, Layer{name, file_.hidden_layers.contains(key)}).first->second;
      const Pen pen{fields, entities[i].line, layer, place};
      if (!(type == "polyline" ? draw_polyline(pen, entities.subspan(i + 1)) : draw(type, pen)))
        layer.unread.emplace(in_quotes(entities[i].type), pen.line);
      if (type.ends_with("polyline") &&
          std::max(fields.number(40), fields.number(43)) * place.scale() > 5 * tolerance_)
        layer.unread.emplace("the width of a polyline", pen.line);
    }
  }

  bool draw(const std::string& type, Pen pen) {
    const Fields& fields = pen.fields;
    if (type == "spline") return draw_spline(pen);
    if (type == "insert") return insert(pen);
    if (type == "line") {
      add(pen, {{point_of(fields, 10), point_of(fields, 11)}, fields.number(30)});
    } else if (type == "lwpolyline") {
      draw_light_polyline(pen);
    } else if (type == "arc" || type == "circle") {
      pen.place = in_own_plane(pen.place, fields, fields.number(30));
      const double start = radians(fields.number(50));
      Stroke stroke;
      add_arc(pen, stroke, point_of(fields, 10), fields.number(40), start,
              sweep_between(start, radians(fields.number(51))));
      add(pen, std::move(stroke));
    } else if (type == "ellipse") {
      const Vec2 major = point_of(fields, 11);
      add(pen, {along_ellipse(point_of(fields, 10), major,
                              normal_of(fields).z * fields.number(40, 1) * left_of(major), fields.number(41),
                              sweep_between(fields.number(41), fields.number(42)), tolerance_of(pen)),
                fields.number(30)});
    } else if (type == "text" || type == "mtext") {
      spend(points_, 4, most_points, pen.line);
      pen.layer.labels.push_back(
          {std::string(shorten(fields.name(1), 100)), pen.place(point_of(fields, 10))});
    } else {
      return false;
    }
    return true;
  }

  double tolerance_of(const Pen& pen) const { return tolerance_ / pen.place.scale(); }

  void add(const Pen& pen, Stroke stroke) {
    if (stroke.points.size() < 2) return;
    spend(points_, stroke.points.size(), most_points, pen.line);
    for (Vec2& point : stroke.points) {
      point = pen.place(point);
      if (!is_finite(point)) throw_at(file_.path, pen.line, "the file is damaged: this lies at infinity");
      pen.layer.bounds.add(point);
    }
    if (stroke.points.size() > 3 && distance(stroke.points.front(), stroke.points.back()) < tolerance_)
      stroke.points.back() = stroke.points.front();
    for (Stroke::Quarter& quarter : stroke.quarters) quarter.centre = pen.place(quarter.centre);
    stroke.height = pen.place.height + pen.place.height_scale * stroke.height;
    pen.layer.strokes.push_back(std::move(stroke));
  }

  // Its first point takes the place of the stroke's last.
  void add_arc(const Pen& pen, Stroke& stroke, Vec2 centre, double radius, double start, double sweep) const {
    if (!stroke.points.empty()) stroke.points.pop_back();
    const std::size_t first = stroke.points.size();
    for (const Vec2 point : along_ellipse(centre, {radius, 0}, {0, radius}, start, sweep, tolerance_of(pen)))
      stroke.points.push_back(point);
    std::size_t spent = points_;
    spend(spent, stroke.points.size(), most_points, pen.line);
    if (std::abs(degrees(std::abs(sweep)) - 90) < 12)
      stroke.quarters.push_back({centre, first, stroke.points.size() - 1});
  }

  void draw_vertices(const Pen& pen, std::vector<Vertex> vertices, double height = 0) {
    if (vertices.empty()) return;
    if ((pen.fields.integer(70) & 1) != 0) vertices.push_back(vertices.front());
    Stroke stroke{{vertices.front().point}, height};
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      const auto [from, bulge] = vertices[i - 1];
      const Vec2 to = vertices[i].point;
      if (std::abs(bulge) > 1e-7 && from != to) {
        const Vec2 centre = 0.5 * (from + to) + (1 / bulge - bulge) / 4 * left_of(to - from);
        add_arc(pen, stroke, centre, distance(centre, from), std::atan2(from.y - centre.y, from.x - centre.x),
                4 * std::atan(bulge));
        stroke.points.pop_back();
      }
      stroke.points.push_back(to);
    }
    add(pen, std::move(stroke));
  }

  void draw_light_polyline(Pen pen) {
    std::vector<Vertex> vertices;
    for (const Pair& pair : pen.fields.pairs()) {
      if (pair.code == 10) vertices.push_back({{pen.fields.number(pair), 0}});
      if (vertices.empty()) continue;
      if (pair.code == 20) vertices.back().point.y = pen.fields.number(pair);
      if (pair.code == 42) vertices.back().bulge = pen.fields.number(pair);
    }
    pen.place = in_own_plane(pen.place, pen.fields, pen.fields.number(38));
    draw_vertices(pen, std::move(vertices));
  }

  bool draw_polyline(Pen pen, std::span<const Entity> following) {
    constexpr int in_space = 8, meshes = 16 | 64, spline_frame = 16;
    const int flags = pen.fields.integer(70);
    if ((flags & meshes) != 0) return false;
    std::vector<Vertex> vertices;
    double height = 0;
    for (const Entity& entity : following) {
      if (!equal_ignoring_case(entity.type, "VERTEX")) break;
      const Fields vertex = fields_of(entity);
      if ((vertex.integer(70) & spline_frame) == 0)
        vertices.push_back({point_of(vertex, 10), vertex.number(42)});
      if ((flags & in_space) != 0) height = vertex.number(30);
    }
    if ((flags & in_space) == 0) pen.place = in_own_plane(pen.place, pen.fields, pen.fields.number(30));
    draw_vertices(pen, std::move(vertices), height);
    return true;
  }

  // One that has only the points to fit is drawn straight through them.
  bool draw_spline(const Pen& pen) {
    Spline spline{static_cast<std::size_t>(std::max(0, pen.fields.integer(71, 3)))};
    std::vector<Vec2> fitted;
    for (const Pair& pair : pen.fields.pairs()) {
      std::vector<Vec2>& points = pair.code % 10 == 0 ? spline.controls : fitted;
      if (pair.code == 10 || pair.code == 11) points.push_back({pen.fields.number(pair), 0});
      if ((pair.code == 20 || pair.code == 21) && !points.empty()) points.back().y = pen.fields.number(pair);
      if (pair.code == 40) spline.knots.push_back(pen.fields.number(pair));
      if (pair.code == 41) spline.weights.push_back(pen.fields.number(pair));
    }
    if (!spline.valid() && fitted.size() < 2) return false;
    std::size_t spent = points_;
    spend(spent, 8 * spline.controls.size(), most_points, pen.line);
    add(pen, {spline.valid() ? along_spline(spline, tolerance_of(pen)) : fitted, pen.fields.number(30)});
    return true;
  }

  bool insert(const Pen& pen) {
    const Fields& fields = pen.fields;
    const auto found = file_.blocks.find(lower_case(fields.name(2)));
    if (found == file_.blocks.end()) return false;
    const Fields head = fields_of(found->second.head);
    constexpr int in_another_file = 4;
    if ((head.integer(70) & in_another_file) != 0 && found->second.entities.empty()) return false;
    if (++depth_ > deepest_blocks) {
      throw_at(file_.path, pen.line,
               fmt::format("the block {} inserts itself, or blocks are nested more than {} deep",
                           in_quotes(fields.name(2)), deepest_blocks));
    }
    const Placement plane = in_own_plane(pen.place, fields, fields.number(30));
    const Vec2 along = direction_at(radians(fields.number(50)));
    const Vec2 x = fields.number(41, 1) * along;
    const Vec2 y = fields.number(42, 1) * left_of(along);
    const Vec2 origin = point_of(fields, 10) - head.number(10) * x - head.number(20) * y;
    const Vec2 pitch{fields.number(44), fields.number(45)};
    const std::int64_t columns = std::max(1, fields.integer(70));
    for (std::int64_t cell = 0, cells = columns * std::max(1, fields.integer(71)); cell < cells; ++cell) {
      spend(pairs_, 4, most_pairs, pen.line);
      const auto [row, column] = std::div(cell, columns);
      const Vec2 shift =
          pitch.x * static_cast<double>(column) * along + pitch.y * static_cast<double>(row) * left_of(along);
      draw_all(found->second.entities, plane.inside(x, y, origin + shift, 0), pen.layer.name);
    }
    --depth_;
    return true;
  }

  const DxfFile& file_;
  double tolerance_;
  std::map<std::string, Layer> layers_;
  std::size_t depth_ = 0;
  std::size_t points_ = 0;
  std::size_t pairs_ = 0;
};

}  // namespace

std::vector<Layer> layers_of(const DxfFile& file, double scale, double tolerance) {
  return Flattener(file, tolerance).run(scale);
}

}  // namespace throng::cad
