#include "bench/editor_bench.h"

#include <fmt/core.h>

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include "base/program.h"
#include "bench/measure.h"
#include "draft/drawing.h"
#include "editor/board.h"
#include "validation/drawing.h"

namespace throng::bench {
namespace {

/// Squares of 3 m, as free walls, or as the obstacles of one room.
std::string plan_of(int segments, bool as_obstacles) {
  std::string text;
  const int side = static_cast<int>(std::sqrt(segments / 4));
  for (int cell = 0; cell < segments / 4; ++cell) {
    const auto [row, column] = std::div(cell, side);
    const Polygon corners = corners_of(Box::around({4.0 * column + 2, 4.0 * row + 2}, 1.5));
    text += as_obstacles ? "<hole points=\"" : "";
    for_each_edge(corners, [&](const Segment& edge) {
      text +=
          as_obstacles ? fmt::format("{},{} ", edge.from.x, edge.from.y) : drawing::wall(edge.from, edge.to);
    });
    text += as_obstacles ? "\"/>\n" : "";
  }
  if (as_obstacles)
    text = fmt::format("<surface id=\"hall\" points=\"0,0 {0},0 {0},{0} 0,{0}\">{1}</surface>", 4 * side + 12,
                       text);
  return "<scenario version=\"1\">" + text + "</scenario>";
}

Measurement milliseconds(const std::function<void()>& act) {
  return [act] { return 1000 * seconds_of(act); };
}

void measure(bool as_obstacles) {
  constexpr int segments = 50'000;
  draft::Editor editor;
  editor.open(plan_of(segments, as_obstacles), "plan.xml", true);
  const Look look;
  Board board(editor, look);
  board.resize(1280, 720);
  QImage image(board.size(), QImage::Format_RGB32);
  const auto paint = [&] { board.render(&image); };
  paint();
  std::vector<QLineF> lines;
  for (const WallShape& wall : editor.level().scenery()->walls)
    lines.emplace_back(board.position_of(wall.segment.from), board.position_of(wall.segment.to));
  const auto one_by_one = [&] {
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::white, 1.5, Qt::SolidLine, Qt::RoundCap));
    for (const QLineF& line : lines) painter.drawLine(line);
  };
  board.pointer_moved = [](Vec2) {};
  board.take(*std::ranges::find(draft::tools(), draft::Tool::Input::Chain, &draft::Tool::input));
  const auto point = [&] {
    const QPointF middle = board.rect().center();
    QMouseEvent move(QEvent::MouseMove, middle, middle, {}, {}, {});
    QApplication::sendEvent(&board, &move);
    paint();
  };
  const auto edit = [&] {
    editor.apply(draw_walls(editor.level(), {{0, 0}, {1, 1}}));
    editor.undo();
  };
  const std::vector<double> times =
      side_by_side({milliseconds([&] { (board.refresh(), paint()); }), milliseconds(one_by_one),
                    milliseconds(point), milliseconds(edit)},
                   9);
  if (std::ssize(editor.level().scenery()->walls) < segments) throw RunError("the plan has lost walls");
  print_result(
      fmt::format("The editor, with {} segments as {}\n", segments, as_obstacles ? "obstacles" : "walls"));
  report("panning or zooming, with all in view",
         fmt::format("{:.0f} ms, {:.1f} x as fast as line by line", times[0], times[1] / times[0]));
  report("following the pointer", fmt::format("{:.1f} ms", times[2]));
  report("an edit or an undo", fmt::format("{:.0f} ms", times[3] / 2));
}

}  // namespace

void editor() {
  measure(false);
  measure(true);
}

}  // namespace throng::bench
