throng_library(net
  SOURCES address.cpp controller.cpp framing.cpp history.cpp live_input.cpp server_link.cpp session.cpp
          tcp_publisher.cpp tcp_subscriber.cpp text_socket.cpp token.cpp udp_publisher.cpp udp_subscriber.cpp
          viewer_feed.cpp
  PUBLIC throng_recording
  PRIVATE OpenSSL::Crypto)
target_include_directories(throng_net SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
