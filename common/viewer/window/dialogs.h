#pragma once

#include <QWidget>

#include "viewer/viewer_options.h"

// Each asks, and calls back later if the user goes ahead. An InputError from the callback is shown in the
// dialog, which then stays open.
namespace throng {

void show_error(QWidget* parent, const std::string& text);

void ask_for_connection(QWidget* parent, const Origin& current,
                        const std::function<void(const Origin&)>& open);

/// For the frame rate or the unit of a file that does not tell its own.
void ask_for_unsaid(QWidget* parent, const Unsaid& unsaid,
                    const std::function<void(const ReadOptions&)>& open);

/// It asks again before it lets an earlier recording be overwritten.
void ask_for_recording(QWidget* parent, const ShootOptions& proposed,
                       const std::function<void(const ShootOptions&)>& record);

}  // namespace throng
