#pragma once

#include <QWidget>
#include <functional>

#include "draft/opening.h"
#include "viewer/theme.h"

namespace throng {

/// Lists the layers of a DXF plan with their guessed roles, shows what would come of them, and calls back
/// later if the user goes ahead. A damaged file is an InputError at once.
void ask_for_layers(QWidget* parent, const std::string& path, std::string text, const Theme& theme,
                    const std::function<void(const draft::Opened&)>& open);

}  // namespace throng
