add_library(throng_proto STATIC throng/v1/stream.proto throng/v1/request.proto)
protobuf_generate(TARGET throng_proto IMPORT_DIRS ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(throng_proto SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(throng_proto PUBLIC protobuf::libprotobuf)
