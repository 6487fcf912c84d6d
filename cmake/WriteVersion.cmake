# Run at build time. Touches OUTPUT only when the commit has changed, so that nothing else is rebuilt.
execute_process(COMMAND git -C ${SOURCE} describe --always --dirty --abbrev=12 --exclude=*
                OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#include "base/version.h"
namespace throng {
std::string_view version() { return "@VERSION@"; }
std::string_view commit() { return "@commit@"; }
}
]] @ONLY)
