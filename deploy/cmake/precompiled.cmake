# Library headers that most files include, parsed once. modgroup_precompile(target basic|api)
# gives a target the first set, or that and the API's messages.
set(headers <algorithm> <array> <atomic> <chrono> <deque> <functional> <map> <memory> <optional>
            <span> <string> <vector> <absl/container/flat_hash_map.h>
            <absl/container/flat_hash_set.h> <absl/status/statusor.h> <absl/strings/str_cat.h>)
file(CONFIGURE OUTPUT empty.cc CONTENT "")
foreach(kind IN ITEMS basic api)
  add_library(modgroup_headers_${kind} OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/empty.cc)
  target_precompile_headers(modgroup_headers_${kind} PRIVATE ${headers})
endforeach()
target_precompile_headers(modgroup_headers_api PRIVATE <filesystem> <thread>
                          <absl/strings/str_format.h> <absl/strings/str_join.h>
                          <absl/strings/str_split.h> <modgroup/v1/service.pb.h>)
target_link_libraries(modgroup_headers_api PRIVATE modgroup_proto)

function(modgroup_precompile target kind)
  target_precompile_headers(${target} REUSE_FROM modgroup_headers_${kind})
endfunction()
