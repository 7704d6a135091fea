#include "clients/cli/commands/catalog.h"

#include <algorithm>
#include <initializer_list>

#include "clients/cli/commands/enum_names.h"
#include "modgroup/v1/analyze.pb.h"
#include "modgroup/v1/plot.pb.h"

namespace modgroup::cli {
namespace {

using Options = std::vector<Option>;

Options Joined(std::initializer_list<Options> lists) {
  Options all;
  for (const Options& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Options Under(const std::string& heading, Options options) {
  for (Option& option : options) option.heading = heading;
  return options;
}

Options Settings(Options options) {
  for (Option& option : options) option.is_setting = true;
  return options;
}

Options OutputOptions(std::vector<std::string> formats) {
  return Under("Output",
               Joined({{{"json", "", "Short for --format json"},
                        {"format", "FORMAT", "The form of the result", std::move(formats)},
                        {"output", "FILE", "Write here; the extension implies a format"}},
                       Settings({{"quiet", "", "Show no progress"}})}));
}

Options ConnectionOptions() {
  return Under("Service",
               Settings({{"server", "HOST:PORT", "The gateway; without one, work in process"},
                         {"tls", "", "Use TLS, as each of the next three implies"},
                         {"tls-ca", "FILE", "The authorities to trust, instead of the system's"},
                         {"tls-client-cert", "FILE", "The certificate for mutual TLS"},
                         {"tls-client-key", "FILE", "Its private key"},
                         {"token-file", "FILE", "A bearer token; or set MODGROUP_TOKEN to it"}}));
}

Options LimitOptions() {
  return Under("Limits",
               Settings({{"threads", "N", "Threads in process; by default one for each core"},
                         {"max-memory", "SIZE", "For any one step, such as 512M or 16G"},
                         {"max-cosets", "N", "In any table"},
                         {"max-letters", "N", "In words that are spelled out"},
                         {"max-digits", "N", "In an integer that is given"}}));
}

// What every command that computes takes, besides the options for its output.
Options RunningOptions() {
  return Joined(
      {{{"psl2", "", "Work in PSL2(Z): add -I to each group given"},
        {"encoding", "NAME", "The encoding of the files read, if it is not to be detected"}},
       LimitOptions(),
       Under("Limits",
             Settings({{"timeout", "TIME", "Give up after this long, such as 90s or 2h"}})),
       ConnectionOptions(),
       Under("Service", {{"detach", "", "Print the id of the job and leave it running"},
                         {"request-id", "NAME", "The same name gives the same job"}})});
}

std::vector<Command> MakeCommands() {
  const Options output =
      OutputOptions({"text", "json", "jsonl", "csv", "latex", "sage", "gap", "pari", "magma"});
  const Options running = RunningOptions();
  const Options common = Joined({running, output});
  const Options job = Joined({output, ConnectionOptions()});
  const Option method = {"method", "METHOD", "The algorithm for a group given by generators",
                         ShortNames(*v1::Method_descriptor())};
  const Option range = {"range", "FROM:COUNT", "Only this part of each long list, from 0"};
  const Option with = {"with", "PART,...", "More to compute", ShortNames(*v1::Part_descriptor())};
  const Option share_steps = {"share-steps", "", "With --word, one list of steps for all members"};
  const Options analysis = Joined({{with, method, range}, common});
  return {
      {"analyze",
       {"GROUP"},
       "Invariants, generators, special polygon, cusps and cosets",
       {"'Gamma0(11)' --with generators,farey,cusps", "'gens(T^2, S*T^-2*S^-1)' --json",
        "'Gamma(1009)' --with generators --range 1000000:5", "@matrices.csv --with congruence"},
       analysis},
      {"member",
       {"GROUP", "ELEMENT..."},
       "Membership, coset representatives and words",
       {"'Gamma0(10)' '[[-701,-137],[4600,899]]' -I --word", "'gens(S, T^2)' @elements.txt"},
       Joined({{{"word", "", "Write each member in the generators"},
                {"no-generators", "", "With --word, do not list the generators"},
                share_steps,
                method},
               common})},
      {"decompose",
       {"ELEMENT..."},
       "Matrices as words in S and T, and in S and U",
       {"'[[2,1],[7,4]]'"},
       common},
      {"free",
       {"[WORD...]"},
       "The subgroup of a free group that some words generate",
       {"'x^2' 'y' 'x*y*x^-1' --element 'x*y^3*x' --word"},
       Joined({{{"ambient-rank", "N", "The rank of the free group; by default the largest letter"},
                {"element", "WORD", "Test this for membership; may be repeated"},
                {"word", "", "Write the basis and each member in the given words"},
                share_steps,
                {"transversal", "", "List T(V), for finite index a right transversal"}},
               common})},
      {"locate",
       {"GROUP", "POINT..."},
       "Move points of the upper half-plane into the polygon",
       {"'Gamma0(11)' '1/3+2/7*i' -0.25+0.001i"},
       common},
      {"cusp",
       {"GROUP", "CUSP..."},
       "Reduce cusps to their representatives",
       {"'Gamma(7)' 6/7 -1/7 oo"},
       common},
      {"congruence",
       {"GROUP"},
       "Whether a group is a congruence subgroup, with level or witness",
       {"'perms(L=(1,4)(2,5,9,10,8)(3,7,6), R=(1,7,9,10,6)(2,3)(4,5,8))'"},
       analysis},
      {"closure",
       {"GROUP"},
       "The smallest congruence subgroup that contains a group",
       {"'gens(S, [[-1,0],[3,-1]], [[-5,4],[6,-5]])'"},
       analysis},
      {"meet",
       {"GROUP", "GROUP..."},
       "The intersection of groups",
       {"'Gamma0(3)' Theta"},
       analysis},
      {"join",
       {"GROUP", "GROUP..."},
       "The group that groups generate",
       {"'Gamma0(4)' 'Gamma^0(6)'"},
       analysis},
      {"conj", {"GROUP", "ELEMENT"}, "The conjugate g^-1 A g", {"'Gamma0(5)' S"}, analysis},
      {"core", {"GROUP"}, "The largest normal subgroup inside a group", {"'Gamma0(3)'"}, analysis},
      {"normalizer", {"GROUP"}, "The normalizer in SL2(Z)", {"'Gamma1(5)'"}, analysis},
      {"compare",
       {"GROUP", "GROUP"},
       "Equality, inclusion and conjugacy",
       {"'Gamma0(5)' 'Gamma^0(5)'"},
       Joined({{{"no-conjugacy", "", "Leave out conjugacy, which can take far longer"}}, common})},
      {"lattice",
       {"GROUP"},
       "All supergroups, and which covers which",
       {"'Gamma(4)' --psl2"},
       common},
      {"lifts",
       {"GROUP"},
       "The subgroups without -I that have the same image in PSL2(Z)",
       {"'Gamma(2)'", "'Gamma(7)' --count"},
       Joined({{{"count", "", "Count without listing"}, range}, common})},
      {"census",
       {},
       "Every conjugacy class of subgroups of PSL2(Z) of a given index",
       {"--index 7 --congruence no", "--index 1..20 --genus 0 --count"},
       Joined({{{"index", "N|M..N", "The index, or an interval; required"},
                {"genus", "G", "Only this genus"},
                {"torsion-free", "", "Only groups without elliptic points"},
                {"congruence", "ANSWER", "Only congruence subgroups, or none", {"yes", "no"}},
                {"count", "", "Count without listing"}},
               common})},
      {"dimensions",
       {"GROUP"},
       "Dimensions of the spaces of modular and cusp forms",
       {"'Gamma1(13)' --weight 2..6,12"},
       Joined({{{"weight", "K|J..K,...", "The weights; by default 2"}}, common})},
      {"plot",
       {"GROUP"},
       "Draw the polygon, the coset graph or the lattice of supergroups",
       {"'Gamma0(11)' -o polygon.svg", "'Gamma(7)' --figure disc --tessellation --format tikz"},
       Joined({{{"figure", "FIGURE", "What to draw", ShortNames(*v1::Figure_descriptor())},
                {"tessellation", "", "Draw the copies of the modular triangle"}},
               running,
               OutputOptions(ShortNames(*v1::PictureFormat_descriptor()))})},
      {"batch",
       {"FILE"},
       "Analyze the groups in a file, one a line",
       {"groups.txt --with congruence --format csv"},
       analysis},
      {"job list",
       {},
       "List jobs, newest first",
       {"--server localhost:50051"},
       Joined({{{"limit", "N", "At most this many"}}, job})},
      {"job get", {"ID"}, "Show a job as it stands", {}, job},
      {"job watch", {"ID"}, "Show the progress of a job until it ends", {}, job},
      {"job result", {"ID"}, "Print the result of a job, waiting for it if need be", {}, job},
      {"job cancel", {"ID"}, "Stop a job", {}, job},
      {"job delete", {"ID"}, "Forget a job and its result", {}, job},
      {"serve",
       {},
       "Run Redis, a gateway and workers on this machine",
       {"--workers 4"},
       Settings({{"listen", "HOST:PORT", "Where to listen; by default 127.0.0.1:50051"},
                 {"data", "DIR", "Where to keep jobs; by default ~/.local/state/modgroup"},
                 {"workers", "N", "How many workers; by default one for each core"}})},
      {"engine",
       {},
       "Answer a program, such as the Python package, on standard input and output",
       {},
       LimitOptions()},
      {"completion",
       {"SHELL"},
       "Print the completion script for bash, zsh or fish",
       {"bash > ~/.local/share/bash-completion/completions/modgroup"},
       {}},
  };
}

}  // namespace

std::string Option::Variable() const {
  std::string variable = "MODGROUP_" + absl::AsciiStrToUpper(name);
  std::replace(variable.begin(), variable.end(), '-', '_');
  return variable;
}

const std::vector<Command>& Commands() {
  static const std::vector<Command> commands = MakeCommands();
  return commands;
}

}  // namespace modgroup::cli
