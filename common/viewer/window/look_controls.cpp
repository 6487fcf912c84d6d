#include "viewer/window/look_controls.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QLabel>
#include <QMenu>
#include <QSettings>
#include <QToolBar>

#include "scenario/scenario.h"
#include "viewer/legend.h"

namespace throng {

Look first_look(const ViewerKind& kind, const ViewerOptions& options) {
  QCoreApplication::setOrganizationName("throng");
  QCoreApplication::setApplicationName(QString::fromStdString(kind.program));
  const QSettings settings;
  Look look = kind.usual_look();
  look.light = settings.value("light").toBool();
  const std::string mode = settings.value("colour_by").toString().toStdString();
  if (std::ranges::count(colour_modes(), mode) > 0) look.colour_by = mode;
  for (const ViewerKind::Choice& layer : kind.layers)
    look.show(layer.key, settings.value("layers/" + label_of(layer.key), layer.usual).toBool());
  options.apply_to(look);
  return look;
}

void remember(const Look& look, const ViewerKind& kind) {
  QSettings settings;
  settings.setValue("light", look.light);
  settings.setValue("colour_by", label_of(look.colour_by));
  for (const ViewerKind::Choice& layer : kind.layers)
    settings.setValue("layers/" + label_of(layer.key), look.shows(layer.key));
}

LookControls::LookControls(Look& look, const ViewerKind& kind, QMenu& menu, QToolBar& bar)
    : QObject(&bar), look_(look) {
  const auto add_word_box = [&](const QString& label, std::string& word) {
    return add_box(
        bar, label, [&word](const QVariant& data) { word = data.toString().toStdString(); },
        [&word] { return label_of(word); });
  };
  QComboBox* colours = add_word_box("Colour", look.colour_by);
  colours->addItem("automatic", "");
  for (const std::string& mode : colour_modes())
    colours->addItem(label_of(mode).replace('-', ' '), label_of(mode));
  menu.addAction("Next colouring", Qt::Key_C, this, [this, colours] {
    look_.colour_by =
        colours->itemData((colours->currentIndex() + 1) % colours->count()).toString().toStdString();
  });
  add_floor_selector(menu, bar);

  if (!kind.cameras.empty()) {
    QComboBox* cameras = add_word_box("Camera", look.camera);
    QMenu* list = menu.addMenu("Camera");
    for (const ViewerKind::Choice& camera : kind.cameras) {
      cameras->addItem(camera.label, label_of(camera.key));
      list->addAction(camera.label, QKeySequence(camera.shortcut), this,
                      [this, key = camera.key] { look_.camera = key; });
    }
  }
  add_switch(
      menu, "Follow the selected agent", Qt::Key_Return,
      [this](bool on) { look_.follow = on && look_.selected; }, [this] { return look_.follow; });
  menu.addAction("Select nobody", Qt::Key_Escape, this, [this, usual = kind.usual_look().camera] {
    if (look_.camera == "follow" || look_.camera == "first-person") look_.camera = usual;
    look_.selected.reset();
    look_.follow = false;
  });
  menu.addSeparator();
  for (const ViewerKind::Choice& layer : kind.layers) {
    add_switch(
        menu, layer.label, QKeySequence(layer.shortcut),
        [this, key = layer.key](bool on) { look_.show(key, on); },
        [this, key = layer.key] { return look_.shows(key); });
  }
  menu.addSeparator();
  add_switch(
      menu, "Light theme", Qt::CTRL | Qt::Key_L, [this](bool on) { look_.light = on; },
      [this] { return look_.light; });
}

void LookControls::add_floor_selector(QMenu& menu, QToolBar& bar) {
  const auto choose = [this](int storey) {
    look_.storey = storey < 0 ? std::nullopt : std::optional<std::size_t>(storey);
  };
  floors_ = add_box(
      bar, "Floor", [choose](const QVariant& data) { choose(data.toInt()); },
      [this] { return look_.storey ? static_cast<int>(*look_.storey) : -1; });
  floors_->addItem("all", -1);
  const auto shift = [this, choose](int by) {
    return [this, choose, by] {
      choose((floors_->currentIndex() + by + floors_->count()) % floors_->count() - 1);
    };
  };
  menu.addAction("Floor up", Qt::Key_PageUp, this, shift(1));
  menu.addAction("Floor down", Qt::Key_PageDown, this, shift(-1));
}

QComboBox* LookControls::add_box(QToolBar& bar, const QString& label,
                                 const std::function<void(const QVariant&)>& set,
                                 const std::function<QVariant()>& get) {
  auto* box = new QComboBox;
  box->setObjectName(label);
  box->setFocusPolicy(Qt::NoFocus);
  box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  auto* title = new QLabel(label);
  title->setIndent(10);
  bar.addWidget(title);
  bar.addWidget(box);
  connect(box, &QComboBox::activated, this, [box, set] { set(box->currentData()); });
  followers_.emplace_back([box, get] {
    if (box->currentData() != get()) box->setCurrentIndex(std::max(0, box->findData(get())));
  });
  return box;
}

void LookControls::add_switch(QMenu& menu, const QString& text, const QKeySequence& key,
                              const std::function<void(bool)>& set, const std::function<bool()>& get) {
  QAction* action = menu.addAction(text, key, this, [set, get] { set(!get()); });
  action->setCheckable(true);
  followers_.emplace_back([action, get] { action->setChecked(get()); });
}

void LookControls::refresh(const Frame* frame) {
  if (frame && frame->layout != layout_) {
    layout_ = frame->layout;
    const Storeys storeys(*layout_);
    if (look_.storey && storeys.count() > 1) look_.storey = std::min(*look_.storey, storeys.count() - 1);
    while (floors_->count() > 1) floors_->removeItem(1);
    for (std::size_t storey = 0; storeys.count() > 1 && storey < storeys.count(); ++storey)
      floors_->addItem(QString("%1 (%2 m)").arg(storey).arg(storeys.height(storey), 0, 'f', 1),
                       static_cast<int>(storey));
  }
  floors_->setEnabled(floors_->count() > 1);
  for (const auto& follow : followers_) follow();
}

}  // namespace throng
