#pragma once

namespace throng::bench {

void editor();

}  // namespace throng::bench
