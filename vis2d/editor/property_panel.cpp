#include "editor/property_panel.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QWheelEvent>

#include "viewer/legend.h"
#include "viewer/window/furniture.h"

namespace throng {
namespace {

/// The wheel scrolls the panel, and changes no value on its way.
class Choice : public QComboBox {
  void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

bool same_row(const draft::Property& a, const draft::Property& b) {
  return std::tie(a.section, a.label, a.unit, a.choices, a.help) ==
         std::tie(b.section, b.label, b.unit, b.choices, b.help);
}

}  // namespace

PropertyPanel::PropertyPanel(draft::Editor& editor) : editor_(editor) {
  setWidgetResizable(true);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setFocusPolicy(Qt::NoFocus);
  setMinimumWidth(380);
}

// Fields are kept where they can be, so that Tab goes on to the next.
void PropertyPanel::refresh() {
  std::vector<draft::Property> properties = properties_of(editor_.level(), editor_.selection());
  const bool same = std::ranges::equal(properties, properties_, same_row);
  properties_ = std::move(properties);
  if (!same) rebuild();
  for (std::size_t row = 0; row < properties_.size(); ++row) {
    const QString value = QString::fromStdString(properties_[row].value);
    const QString fallback = QString::fromStdString(properties_[row].fallback);
    if (auto* edit = qobject_cast<QLineEdit*>(fields_[row])) {
      edit->setMaxLength(INT_MAX);
      edit->setText(value);
      edit->setPlaceholderText(fallback);
      if (!edit->hasFocus()) edit->setCursorPosition(0);
      continue;
    }
    auto& box = *static_cast<QComboBox*>(fields_[row]);
    box.clear();
    box.addItem("(" + fallback + ")", "");
    for (const std::string& choice : properties_[row].choices)
      box.addItem(label_of(choice), label_of(choice));
    if (box.findData(value) < 0) box.addItem(value, value);
    box.setCurrentIndex(box.findData(value));
  }
}

// The old fields may be in the middle of a signal.
void PropertyPanel::rebuild() {
  for (QWidget* field : std::exchange(fields_, {})) field->disconnect(this);
  if (QWidget* old = takeWidget()) old->deleteLater();
  auto* page = new QWidget;
  auto* grid = new QGridLayout(page);
  grid->setVerticalSpacing(3);
  grid->setColumnStretch(1, 1);
  for (std::size_t row = 0; row < properties_.size(); ++row) {
    const draft::Property& property = properties_[row];
    if (row == 0 || property.section != properties_[row - 1].section) {
      QLabel* title = plain_label(label_of(property.section));
      title->setStyleSheet(QString("font-weight: 600; padding-top: %1px").arg(row == 0 ? 0 : 10));
      grid->addWidget(title, grid->rowCount(), 0, 1, 3);
    }
    const int line = grid->rowCount();
    QLabel* label = plain_label(label_of(property.label));
    label->setMaximumWidth(label->fontMetrics().averageCharWidth() * 28);
    fields_.push_back(make_field(row));
    for (QWidget* widget : {static_cast<QWidget*>(label), fields_.back()})
      widget->setToolTip(
          property.help.empty() ? "" : "<p>" + QString::fromStdString(property.help).toHtmlEscaped());
    grid->addWidget(label, line, 0);
    grid->addWidget(fields_.back(), line, 1);
    grid->addWidget(plain_label(label_of(property.unit)), line, 2);
  }
  grid->setRowStretch(grid->rowCount(), 1);
  setWidget(page);
}

QWidget* PropertyPanel::make_field(std::size_t row) {
  QWidget* field = nullptr;
  if (properties_[row].choices.empty()) {
    auto* edit = new QLineEdit;
    connect(edit, &QLineEdit::editingFinished, this, [this, row, edit] {
      if (edit->isModified()) set(row, edit->text());
    });
    field = edit;
  } else {
    auto* box = new Choice;
    connect(box, &QComboBox::activated, this, [this, row, box] { set(row, box->currentData().toString()); });
    field = box;
  }
  field->setObjectName(label_of(properties_[row].label));
  field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  field->setFocusPolicy(Qt::StrongFocus);
  return field;
}

void PropertyPanel::commit() {
  for (std::size_t row = 0; row < fields_.size(); ++row) {
    const auto* edit = qobject_cast<QLineEdit*>(fields_[row]);
    if (edit && edit->isModified()) return set(row, edit->text());
  }
}

void PropertyPanel::set(std::size_t row, const QString& value) {
  try {
    editor_.apply(set_property(editor_.level(), properties_[row], value.toStdString(), editor_.selection()));
  } catch (const InputError& error) {
    complain(QString::fromStdString(error.what()));
  }
  refresh();
}

}  // namespace throng
