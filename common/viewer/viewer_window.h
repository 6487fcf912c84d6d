#pragma once

#include "viewer/showing.h"

namespace throng {

/// Opens a window round the view and keeps it going until it is closed or the showing is done.
void show_in_window(Showing& showing, View& view, QSize size);

}  // namespace throng
