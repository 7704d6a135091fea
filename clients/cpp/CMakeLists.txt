# The client library. Its public headers need only protobuf and Abseil.
modgroup_library(modgroup_client FOLDERS src HEADERS api LINK modgroup_grpc)
target_include_directories(modgroup_client PUBLIC
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
