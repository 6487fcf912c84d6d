throng_library(publishing SOURCES outlets.cpp outputs.cpp publishing.cpp PUBLIC throng_net)
