# What the gateway needs too: values in messages, the notation, and validation.
modgroup_library(modgroup_requests FOLDERS messages notation requests HEADERS api
                 LINK modgroup_core modgroup_proto)
# Request -> core -> result.
modgroup_library(modgroup_runner FOLDERS runner operations pictures HEADERS api
                 LINK modgroup_requests)
add_subdirectory(pictures)
add_subdirectory(heap)
