#include "viewer/annotations.h"

#include <QPainter>
#include <algorithm>

#include "base/text.h"

namespace throng {
namespace {

using Facts = std::vector<std::pair<QString, QString>>;

Facts facts_of(const Frame& frame, std::size_t row) {
  const Agents& agents = *frame.agents;
  const Layout& layout = *frame.layout;
  const auto index = [row](const std::vector<std::int32_t>& column) {
    return column.empty() ? SIZE_MAX : static_cast<std::size_t>(column[row]);
  };
  const Vec2 at = agents.position[row];
  Facts facts = {{"Position", QString("%1, %2 m").arg(at.x, 0, 'f', 2).arg(at.y, 0, 'f', 2)}};
  if (!agents.speed.empty() && layout.timed)
    facts.emplace_back("Speed", QString::number(agents.speed[row], 'f', 2) + " m/s");
  if (!agents.force.empty()) facts.emplace_back("Force", QString::number(agents.force[row], 'f', 0) + " N");
  if (const std::size_t surface = index(agents.surface); surface < layout.surfaces.size())
    facts.emplace_back("On", label_of(layout.surfaces[surface].name));
  if (!agents.next_goal.empty()) facts.emplace_back("Next goal", goal_name(layout, agents.next_goal[row]));
  if (const std::size_t number = index(agents.group); number < layout.groups.size()) {
    const GroupLabel& group = layout.groups[number];
    facts.emplace_back("Final goal", group.final_goal.empty() ? "any exit" : label_of(group.final_goal));
    facts.emplace_back("Group", group.name.empty() ? QString::number(number + 1) : label_of(group.name));
    facts.emplace_back("Router", label_of(group.router));
  }
  return facts;
}

class Annotator {
 public:
  Annotator(QPainter& painter, QSize size, const Theme& theme)
      : painter_(painter), size_(size), theme_(theme), em_(0.29 * caption_height(size)) {}

  void caption(const Frame& frame) {
    const double height = caption_height(size_);
    const QRectF strip(0, 0, size_.width(), height);
    painter_.fillRect(strip, theme_.panel);
    QRectF room = strip.adjusted(0.4 * height, 0, -0.4 * height, 0);
    const auto put = [&](const QString& text, const QColor& colour, Qt::Alignment side) {
      room.setRight(room.right() - write(room, text, colour, side) - 0.6 * height);
    };
    const Layout& layout = *frame.layout;
    set_font(painter_, 0.38 * height);
    put(layout.timed ? QString::number(frame.time, 'f', layout.fps > 10 ? 2 : 1) + " s"
                     : "step " + QString::number(frame.index),
        theme_.text, Qt::AlignRight);
    put(label_of(counted(frame.head_count(), "agent")), theme_.faint_text, Qt::AlignRight);
    set_font(painter_, 0.38 * height, true);
    put(label_of(layout.name), theme_.text, Qt::AlignLeft);
  }

  /// Side by side along the bottom, and in further rows above if need be.
  void legends(const std::vector<Legend>& legends, double kept_free) {
    set_font(painter_, em_);
    const double right = size_.width() - kept_free - em_;
    QRectF room(QPointF(em_, size_.height() - 2.9 * em_), QPointF(right, size_.height() - 0.7 * em_));
    for (const Legend& legend : legends) {
      const double needed = lay_out(legend, {0, 0, 1e6, 0}, false);
      if (needed > room.width() && room.left() > em_) {
        room.translate(0, -2.6 * em_);
        room.setLeft(em_);
      }
      const double width = lay_out(legend, room, false);
      plate({room.topLeft(), QSizeF(width, room.height())});
      lay_out(legend, room, true);
      room.setLeft(room.left() + width + 0.5 * em_);
    }
  }

  void card(const Frame& frame, std::uint32_t id, bool followed) {
    const std::optional<std::size_t> row = frame.agents->row_of(id);
    const Facts facts = row ? facts_of(frame, *row) : Facts{{"Not here", ""}};
    const QRectF card(size_.width() - 19 * em_, caption_height(size_) + em_, 18 * em_,
                      (1.5 * static_cast<double>(facts.size()) + 3) * em_);
    plate(card);
    QRectF line(card.left() + em_, card.top() + 0.7 * em_, card.width() - 2 * em_, 1.5 * em_);
    set_font(painter_, em_, true);
    write(line, QString("Agent %1").arg(id), theme_.text);
    set_font(painter_, em_);
    if (followed) write(line, "following", theme_.accent, Qt::AlignRight);
    for (const auto& [name, value] : facts) {
      line.translate(0, 1.5 * em_);
      const double taken = write(line, name, theme_.faint_text);
      write(line.adjusted(taken + em_, 0, 0, 0), value, theme_.text, Qt::AlignRight);
    }
  }

 private:
  double width_of(const QString& text) const { return painter_.fontMetrics().horizontalAdvance(text); }

  /// Returns the width that it took.
  double write(const QRectF& room, const QString& text, const QColor& colour,
               Qt::Alignment side = Qt::AlignLeft) {
    const QString fitted = painter_.fontMetrics().elidedText(text, Qt::ElideRight, qRound(room.width()) + 1);
    painter_.setPen(colour);
    painter_.drawText(room, static_cast<int>(side | Qt::AlignVCenter), fitted);
    return width_of(fitted);
  }

  void plate(const QRectF& box) {
    painter_.setPen(theme_.line);
    painter_.setBrush(translucent(theme_.panel, 235));
    painter_.drawRoundedRect(box, 0.45 * em_, 0.45 * em_);
  }

  /// Returns its width. Entries that do not fit are only counted.
  double lay_out(const Legend& legend, const QRectF& room, bool paint) {
    double x = room.left() + 0.8 * em_;
    const auto fitted = [&](const QString& text, double ems) { return std::min(width_of(text), ems * em_); };
    const auto put = [&](const QString& text, const QColor& colour, double most_ems = 14) {
      const double width = fitted(text, most_ems);
      if (paint) write({x, room.top(), width + 1, room.height()}, text, colour);
      x += width + 0.8 * em_;
    };
    const auto swatch = [&](double width, const QBrush& brush) {
      painter_.setPen(Qt::NoPen);
      painter_.setBrush(brush);
      if (paint)
        painter_.drawRoundedRect(QRectF(x, room.center().y() - 0.4 * em_, width, 0.8 * em_), 0.4 * em_,
                                 0.4 * em_);
      x += width + 0.4 * em_;
    };
    put(legend.title, theme_.faint_text, 40);
    if (!legend.scale.empty()) {
      put(legend.low, theme_.text);
      const auto stretch = [&](double from, double to, const QString& label) {
        x -= 0.4 * em_;
        const double width = 8 * em_ * (to - from);
        QLinearGradient gradient(x, 0, x + width, 0);
        for (int stop = 0; stop <= 8; ++stop)
          gradient.setColorAt(stop / 8.0, along_scale(legend.scale, std::lerp(from, to, stop / 8.0)));
        swatch(width, gradient);
        put(label, theme_.text);
      };
      if (!legend.middle.isEmpty()) stretch(0, 0.5, legend.middle);
      stretch(legend.middle.isEmpty() ? 0 : 0.5, 1, legend.high);
    }
    std::size_t left = legend.entries.size();
    for (const Legend::Entry& entry : legend.entries) {
      if (x + fitted(entry.label, 14) + (left > 1 ? 6 : 2) * em_ > room.right()) break;
      swatch(0.8 * em_, entry.colour);
      put(entry.label, theme_.text);
      --left;
    }
    if (left > 0) put(QString("+%1").arg(left), theme_.faint_text);
    return x - room.left();
  }

  QPainter& painter_;
  QSize size_;
  const Theme& theme_;
  double em_;
};

}  // namespace

double hairline_of(QSize size) {
  return std::max(1.0, std::min(size.width(), size.height()) / 720.0);
}

double caption_height(QSize size) {
  return std::min(std::max(34.0, std::min(size.height(), size.width()) / 17.0), size.height() / 8.0);
}

void set_font(QPainter& painter, double pixels, bool bold) {
  QFont font = painter.font();
  font.setPixelSize(std::max(1, qRound(pixels)));
  font.setWeight(bold ? QFont::DemiBold : QFont::Normal);
  painter.setFont(font);
}

void paint_annotations(QPainter& painter, QSize size, const Frame& frame, const Look& look,
                       const std::vector<Legend>& legends, double kept_free) {
  painter.setRenderHint(QPainter::Antialiasing);
  Annotator annotator(painter, size, look.theme());
  if (look.shows("caption")) annotator.caption(frame);
  if (look.shows("legend")) annotator.legends(legends, kept_free);
  if (look.selected) annotator.card(frame, *look.selected, look.follow);
}

}  // namespace throng
