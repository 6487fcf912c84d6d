#include "editor/import_dialog.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QPainterPath>

#include "base/text.h"
#include "draft/draft.h"
#include "scenario/cad/import.h"
#include "scenario/native_format.h"
#include "viewer/legend.h"
#include "viewer/window/form.h"
#include "viewer/window/furniture.h"
#include "viewer/window/scrolling.h"
#include "vis2d/viewport.h"

namespace throng {
namespace {

constexpr QSize preview_size(620, 400);
constexpr std::size_t most_layers = 2000;  // to list

QColor colour_of(cad::Role role, const Theme& theme) {
  const std::array colours = {translucent(theme.faint_text, 60),
                              theme.wall,
                              theme.category(1),
                              theme.accent,
                              theme.exit,
                              theme.category(3),
                              theme.waypoint,
                              theme.category(4)};
  return colours[static_cast<std::size_t>(role)];
}

QPixmap picture_of(const cad::Import& import, const Theme& theme, double sharpness) {
  QPixmap picture(preview_size * sharpness);
  picture.setDevicePixelRatio(sharpness);
  picture.fill(theme.background);
  Box box = import.scenario.bounds();
  for (const cad::Layer& layer :
       import.scenario.bounds().empty() ? std::span(import.layers) : std::span<const cad::Layer>())
    box.add(layer.bounds);
  if (box.empty()) return picture;
  box = box.grown(0.03 * length(box.size()) + 1e-6);
  const Projection projection{
      box.centre(), QRectF({}, preview_size).center(),
      std::min(preview_size.width() / box.size().x, preview_size.height() / box.size().y)};
  const auto pixels = [&](const Polygon& points) {
    QPolygonF line;
    for (const Vec2 point : points) line << projection.to_pixels(point);
    return line;
  };
  QPainter painter(&picture);
  painter.setPen(Qt::NoPen);
  for (const Surface& surface : import.scenario.surfaces) {
    QPainterPath floor;
    floor.addPolygon(pixels(surface.region.outline));
    for (const Polygon& hole : surface.region.holes) floor.addPolygon(pixels(hole));
    painter.fillPath(floor, theme.stair);
  }
  painter.setRenderHint(QPainter::Antialiasing);
  for (std::size_t i = 0; i < import.layers.size(); ++i) {
    painter.setPen(QPen(colour_of(import.roles[i], theme), 0));
    for (const cad::Stroke& stroke : import.layers[i].strokes) painter.drawPolyline(pixels(stroke.points));
  }
  for (const Door& door : import.scenario.doors) {
    painter.setPen(QPen(door.is_exit() ? theme.exit : theme.accent, door.is_exit() ? 4 : 2));
    painter.drawPolyline(pixels({door.segment.from, door.segment.to}));
  }
  return picture;
}

class ImportDialog : public Form {
 public:
  ImportDialog(QWidget* parent, std::string path, std::string text, const Theme& theme)
      : Form(parent, "Import a floor plan"), path_(std::move(path)), text_(std::move(text)), theme_(theme) {}

  void build() {
    read();
    setMinimumWidth(preview_size.width() + 370);
    auto* top = new QWidget;
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins({});
    row->addWidget(list_of_layers());
    row->addWidget(preview_ = new QLabel);
    add(top);
    unit_ = field("Unit", QString::fromStdString(import_.unit.name));
    unit_->setToolTip("m, cm, mm, in, ft, or a number of metres");
    density_ = field("People per m² of start area", QString::number(options_.density));
    for (QLineEdit* edit : {unit_, density_})
      connect(edit, &QLineEdit::editingFinished, this, [this] { update_import(); });
    add(notes_ = new QLabel);
    notes_->setObjectName("notes");
    notes_->setTextFormat(Qt::PlainText);
    notes_->setWordWrap(true);
    show_import();
  }

  draft::Opened opened() {
    take_fields();
    read();
    if (import_.scenario.bounds().empty()) throw InputError("No layer gives a wall or a floor.");
    return {write_native(import_.scenario), false, warnings_};
  }

 private:
  QWidget* list_of_layers() {
    auto* list = new QWidget;
    auto* grid = new QGridLayout(list);
    grid->setContentsMargins(0, 0, 6, 0);
    for (std::size_t i = 0; i < std::min(import_.layers.size(), most_layers); ++i) {
      const cad::Layer& layer = import_.layers[i];
      if (layer.strokes.empty() && layer.unread.empty()) continue;
      QLabel* name = plain_label(label_of(layer.name) + QString(" (%1)").arg(layer.strokes.size()));
      name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
      auto* role = new QComboBox;
      role->setObjectName(label_of(layer.name));
      for (const std::string& word : cad::role_names()) {
        QPixmap swatch(10, 10);
        swatch.fill(colour_of(static_cast<cad::Role>(role->count()), theme_));
        role->addItem(swatch, label_of(word));
      }
      role->setCurrentIndex(static_cast<int>(import_.roles[i]));
      connect(role, &QComboBox::currentIndexChanged, this, [this, name = layer.name](int index) {
        options_.roles.emplace_back(name, static_cast<cad::Role>(index));
        update_import();
      });
      grid->addWidget(name, grid->rowCount(), 0);
      grid->addWidget(role, grid->rowCount() - 1, 1);
    }
    grid->setColumnStretch(0, 1);
    grid->setRowStretch(grid->rowCount(), 1);
    QWidget* area = scrolling(list);
    area->setMinimumWidth(330);
    return area;
  }

  void read() {
    Problems problems(path_);
    import_ = cad::import_dxf(text_, options_, problems);
    warnings_ = problems.report();
  }

  // Until the user gives a unit, it is guessed anew from the layers that are taken.
  void take_fields() {
    if (unit_->isModified()) options_.unit = cad::Unit::parse(unit_->text().toStdString());
    options_.density = parse_number(density_->text().toStdString(), cad::ImportOptions::densities);
  }

  void update_import() {
    try {
      take_fields();
      read();
      show_import();
    } catch (const InputError& error) {
      notes_->setText(QString::fromStdString(error.what()));
    }
  }

  void show_import() {
    constexpr std::size_t most_warnings = 3;
    preview_->setPixmap(picture_of(import_, theme_, devicePixelRatioF()));
    if (!options_.unit) unit_->setText(QString::fromStdString(import_.unit.name));
    std::string text = join(import_.notes, " ");
    for (std::size_t i = 0; i < std::min(warnings_.size(), most_warnings); ++i)
      text += "\nWarning: " + draft::Finding::parse(warnings_[i], path_).cause;
    if (warnings_.size() > most_warnings)
      text += "\nThe editor will list " + counted(warnings_.size() - most_warnings, "more warning") + ".";
    notes_->setText(QString::fromStdString(text));
  }

  std::string path_;
  std::string text_;
  const Theme& theme_;
  cad::ImportOptions options_;
  cad::Import import_;
  std::vector<std::string> warnings_;
  QLabel* preview_ = nullptr;
  QLabel* notes_ = nullptr;
  QLineEdit* unit_ = nullptr;
  QLineEdit* density_ = nullptr;
};

}  // namespace

void ask_for_layers(QWidget* parent, const std::string& path, std::string text, const Theme& theme,
                    const std::function<void(const draft::Opened&)>& open) {
  auto made = std::make_unique<ImportDialog>(parent, path, std::move(text), theme);
  made->build();
  ImportDialog* dialog = made.release();
  dialog->offer("Import", [dialog, open] { return (open(dialog->opened()), true); });
}

}  // namespace throng
