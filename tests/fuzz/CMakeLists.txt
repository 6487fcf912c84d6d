throng_library(fuzz SOURCES targets.cpp PUBLIC throng_draft throng_mechanics throng_net throng_study throng_support)
throng_tests(fuzz SOURCES replay_test.cpp LIBRARIES throng_fuzz)

add_library(throng_fuzz_entry OBJECT main.cpp)
target_link_libraries(throng_fuzz_entry PRIVATE throng_fuzz)
if(THRONG_SANITIZE MATCHES fuzzer)
  add_executable(throng-fuzz $<TARGET_OBJECTS:throng_fuzz_entry>)
  target_link_libraries(throng-fuzz PRIVATE throng_fuzz -fsanitize=fuzzer)
endif()
