// The `modgroup` command that the wheel puts on the PATH. It becomes the real program, which lies
// in the Python package. Starting Python to find that would take longer than most computations.
#include <glob.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstring>

namespace {

// Where pip's schemes put packages, seen from where they put commands: an environment, --user or
// --prefix; --home; --target. Several Pythons can share one prefix, each with its own release.
constexpr char kPattern[] = "/../{lib*/py*/*-packages,lib*/python,.}/modgroup-" MODGROUP_VERSION
                            ".dist-info/../modgroup/bin/modgroup";

}  // namespace

int main(int /*argc*/, char** argv) {
  std::array<char, PATH_MAX> self{};
  if (readlink("/proc/self/exe", self.data(), self.size() - 1) < 0) {
    std::perror("modgroup: cannot read /proc/self/exe");
    return 127;
  }
  *std::strrchr(self.data(), '/') = '\0';

  std::array<char, size_t{2} * PATH_MAX + sizeof kPattern> pattern{};
  char* end = pattern.data();
  for (const char* c = self.data(); *c != '\0'; ++c) {
    if (std::strchr("\\*?[]{},", *c) != nullptr) *end++ = '\\';
    *end++ = *c;
  }
  std::memcpy(end, kPattern, sizeof kPattern);

  glob_t found{};
  if (glob(pattern.data(), GLOB_BRACE, nullptr, &found) != 0) {
    std::fprintf(stderr,
                 "modgroup: the Python package modgroup " MODGROUP_VERSION
                 " is not installed beside %s; install its wheel again, or link to this command "
                 "instead of copying it\n",
                 self.data());
    return 127;
  }
  execv(found.gl_pathv[0], argv);
  std::perror(found.gl_pathv[0]);
  return 126;
}
