#pragma once

#include <QScrollArea>

#include "draft/editor.h"
#include "draft/properties.h"

namespace throng {

/// The attributes of the selection, or of the scenario and its model.
class PropertyPanel : public QScrollArea {
 public:
  explicit PropertyPanel(draft::Editor& editor);

  /// Why a value was refused.
  std::function<void(const QString&)> complain;

  void refresh();

  /// Takes a value that is being typed.
  void commit();

 private:
  void rebuild();
  QWidget* make_field(std::size_t row);
  void set(std::size_t row, const QString& value);

  draft::Editor& editor_;
  std::vector<draft::Property> properties_;
  std::vector<QWidget*> fields_;
};

}  // namespace throng
