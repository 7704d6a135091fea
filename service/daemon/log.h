// Logs on standard error, one JSON object a line.
#pragma once

#include <initializer_list>
#include <string>
#include <utility>

namespace modgroup {

enum class Severity { kDebug, kInfo, kWarning, kError };

// Drops what is less severe than the level with this name. False if there is no such level.
bool SetLogLevel(const std::string& name);

// Empty fields are left out.
void Log(Severity severity, const std::string& event,
         std::initializer_list<std::pair<const char*, std::string>> fields = {});

// From now on, each line that a library prints to `stderr` becomes a warning with this event.
// Call it before there are other threads.
void LogLibraryMessagesAs(const char* event);

}  // namespace modgroup
