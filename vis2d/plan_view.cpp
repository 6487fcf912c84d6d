#include "vis2d/plan_view.h"

#include "stream/colouring.h"
#include "viewer/annotations.h"
#include "vis2d/layers.h"
#include "vis2d/measurement_painter.h"
#include "vis2d/side_by_side.h"
#include "vis2d/trails.h"

namespace throng {
namespace {

class PlanView : public View {
 public:
  explicit PlanView(Look& look) : look_(look) {}

  void show(const Frame& frame) override {
    frame_ = frame;
    look_.shows("trails") ? trails_.add(frame, look_.trail_seconds) : trails_.clear();
    viewport_.follow(frame, look_.storey);
  }

  QImage picture(QSize size) override {
    aim();
    size_ = size;
    QImage image(size, QImage::Format_RGB32);
    image.fill(look_.theme().background);
    Plan plan(image, frame_, viewport_, look_);
    // Forces need the colours for themselves, unless the user has chosen some for the people.
    const bool plain = look_.shows("forces") && look_.colour_by.empty() &&
                       std::ranges::count(frame_.overlays, Overlay::Forces, &Overlay::kind) > 0;
    const CrowdColours colours =
        plain ? CrowdColours{std::vector(frame_.agents->size(), look_.theme().waypoint.rgb())}
              : colour_crowd(frame_, look_);
    // Bodies would hide the cells of a dense crowd, so those get dots, on the same condition.
    const bool cells = look_.shows("voronoi") && VoronoiPainter::can_show(plan);
    const bool counted = frame_.is_counted();
    const bool bodies = !counted && (!cells || !look_.colour_by.empty());
    if (colours.legend && bodies) plan.legends.push_back(*colours.legend);

    paint_floors(plan);
    if (look_.shows("grid")) paint_grid(plan);
    if (counted || look_.shows("density")) paint_density(plan);
    if (cells) voronoi_.paint(plan);
    if (look_.shows("navigation-field")) paint_navigation_field(plan);
    if (look_.shows("neighbour-grid")) paint_neighbour_grid(plan);
    if (look_.shows("waypoints")) paint_targets(plan);
    paint_walls_and_doors(plan);
    if (look_.shows("trails")) trails_.paint(plan, colours.by_row);
    bodies ? paint_crowd(plan, colours.by_row) : paint_sites(plan);
    if (look_.shows("force-chains")) paint_force_chains(plan);
    if (look_.shows("direction")) paint_directions(plan);
    if (look_.shows("forces")) paint_forces(plan);
    if (look_.shows("ids")) paint_ids(plan);
    if (look_.shows("measurements")) paint_gauges(plan);
    paint_selection(plan);
    const double taken = look_.shows("scale") ? paint_scale_bar(plan) : 0;
    paint_annotations(plan.painter, size, frame_, look_, plan.legends, taken);
    return image;
  }

  Pick pick(QPointF pixel, QSize size) const override {
    const Projection projection = viewport_.project(size);
    const Vec2 point = projection.to_metres(pixel);
    const double slack = 5 * hairline_of(size) / projection.scale;
    const Agents& agents = *frame_.agents;
    const Sheet& sheet = viewport_.sheet();
    Pick picked;
    double nearest = slack;
    const auto is_nearest = [&](double gap) { return gap < nearest && (nearest = gap, true); };
    for (std::size_t row = 0; row < agents.size(); ++row) {
      const std::optional<Vec2> at = sheet.place_of(agents, row);
      if (at && is_nearest(distance(*at, point) - body_of(agents, row).along))
        picked = {.agent = agents.id[row]};
    }
    // A door stays within reach through the crowd that stands in it.
    nearest = picked.agent && nearest < 0 ? 0.4 * slack : nearest;
    const std::vector<DoorShape>& doors = frame_.layout->doors;
    for (std::uint32_t door = 0; door < doors.size(); ++door) {
      for (const std::uint32_t surface : doors[door].sides) {
        const std::optional<Vec2> shift = surface == no_surface ? std::nullopt : sheet.shift_of(surface);
        if (shift && doors[door].leaf && is_nearest(distance(doors[door].segment, point - *shift)))
          picked = {.door = door};
      }
    }
    return picked;
  }

  void drag(QPointF pixels, bool, QSize size) override {
    look_.follow = false;
    viewport_.pan(viewport_.project(size).shift_for(pixels));
  }

  void zoom(double factor, QPointF pixel, QSize size) override {
    viewport_.zoom(factor, viewport_.project(size).to_metres(pixel));
  }

  void walk(Vec3 steps, QSize size) override {
    drag(size.height() / 10.0 * QPointF(-steps.x, steps.y), true, size);
  }

  void fit() override {
    look_.follow = false;
    viewport_.fit();
  }

  Focus focus() const override { return viewport_.focus(size_); }

 private:
  // Whoever is followed takes the floor selector along.
  void aim() {
    const auto row = look_.follow && look_.selected ? frame_.agents->row_of(*look_.selected) : std::nullopt;
    if (row && look_.storey) look_.storey = viewport_.sheet().storeys().of_agent(*frame_.agents, *row);
    if (look_.storey != viewport_.storey()) viewport_.follow(frame_, look_.storey);
    if (row) viewport_.centre_on(viewport_.sheet().place_of(*frame_.agents, *row).value());
  }

  Look& look_;
  Frame frame_;
  QSize size_;  // of the last picture
  Viewport viewport_;
  Trails trails_;
  VoronoiPainter voronoi_;
};

}  // namespace

const ViewerKind& plan_viewer() {
  static const ViewerKind kind{
      .program = "throng-vis2d",
      .description = "Shows a crowd from above, live or from a file, and records it.",
      .hint = "Drag to pan, scroll to zoom, click a person or a door",
      .layers = {{"caption", "Caption", "", true},
                 {"legend", "Legend", "", true},
                 {"scale", "Scale bar", "", true},
                 {"grid", "Grid", "G", true},
                 {"waypoints", "Waypoints", "P", true},
                 {"measurements", "Measurement lines and areas", "U", true},
                 {"force-chains", "Force chains", "", true},
                 {"ids", "Ids", "I"},
                 {"trails", "Trails", "T"},
                 {"density", "Density", "H"},
                 {"voronoi", "Voronoi cells", "Y"},
                 {"direction", "Direction", "V"},
                 {"forces", "Forces", "O"},
                 {"neighbour-grid", "Neighbour grid", "B"},
                 {"navigation-field", "Navigation field", "N"},
                 {"everybody", "Everybody of a huge crowd"}},
      .prepare =
          [](bool quiet) {
            if (quiet) qputenv("QT_QPA_PLATFORM", "offscreen");
            return std::unique_ptr<Process>();
          },
      .make_view =
          [](Look& look) { return side_by_side([&look] { return std::make_unique<PlanView>(look); }, look); },
      .compares = true};
  return kind;
}

}  // namespace throng
