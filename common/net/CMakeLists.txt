throng_library(net
  SOURCES address.cpp controller.cpp framing.cpp history.cpp live_input.cpp metric_history.cpp server_link.cpp session.cpp
          tcp_publisher.cpp tcp_subscriber.cpp text_socket.cpp token.cpp udp_publisher.cpp udp_subscriber.cpp
          viewer_feed.cpp
  PUBLIC throng_recording
  PRIVATE OpenSSL::Crypto)
target_include_directories(throng_net SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
# Otherwise Asio chooses its allocator by what was included before it, and one source frees what another made.
target_compile_definitions(throng_net PRIVATE ASIO_DISABLE_STD_ALIGNED_ALLOC)
