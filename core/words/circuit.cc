#include "core/words/circuit.h"

#include <algorithm>
#include <optional>

#include "absl/container/flat_hash_map.h"
#include "core/base/errors.h"

namespace modgroup {
namespace {

constexpr uint64_t kMostCircuitNodes = 1 << 30;
// Extraction tries words that are not short, and may yet cancel, while the nodes are few: it spells
// out about this many syllables in all.
constexpr uint64_t kFlatBudget = 1 << 20;
// The substitutions that a search for a flat word may take: at first, and after an extraction.
constexpr uint64_t kQuickEffort = 4096, kEffortPerPart = 16;
constexpr uint64_t kBytesPerEffort = 80;
// The first kind of search ends once its failures outnumber its successes by this many.
constexpr int64_t kFailuresAllowed = 16;

}  // namespace

Circuit::Circuit(uint64_t generator_count, Work& work) : work_(&work) {
  if (generator_count > kMostCircuitNodes / 2) {
    Work::Stop(OverLimit("words are limited to ", kMostCircuitNodes / 2, " generators"));
  }
  orders_.resize(generator_count);
}

void Circuit::Grow() {
  const uint64_t capacity = std::max<uint64_t>(64, 2 * nodes_.size());
  if (capacity > kMostCircuitNodes) {
    Work::Stop(OverLimit("the words need more than the limit of ", kMostCircuitNodes, " steps"));
  }
  work_->RequireMemory(capacity * sizeof(Node), "keeping track of words");
  nodes_.reserve(capacity);
}

Term Circuit::Power(Term x, const Integer& exponent) {
  if (x.is_identity() || exponent == 0) return {};
  if (exponent == 1 || exponent == -1) return exponent == 1 ? x : x.Inverse();
  powers_.push_back({x, exponent});
  return Add({0, static_cast<int32_t>(powers_.size() - 1)});
}

void Circuit::Multiply(Word& word, modgroup::Power power) const {
  if (!word.empty() && word.back().generator == power.generator) {
    power.exponent += word.back().exponent;
    word.pop_back();
  }
  if (const int order = power.generator < orders_.size() ? orders_[power.generator] : 0) {
    const int residue = power.exponent.Residue(order);
    power.exponent = 2 * residue > order ? residue - order : residue;
  }
  if (power.exponent != 0) word.push_back(std::move(power));
}

// A copy of the nodes that some roots use, each after its operands.
class Circuit::Extraction {
 public:
  Extraction(const Circuit& circuit, std::span<const Term> roots)
      : circuit_(circuit), work_(*circuit.work_) {
    for (const Term root : roots) roots_.push_back(Copy(root));
    Flatten();
    CountUses();
  }

  uint64_t size() const { return parts_.size(); }

  Programs Write() && {
    Programs programs;
    for (uint32_t i = 0; i < parts_.size(); ++i) {
      Part& part = parts_[i];
      if (part.uses < 2 || (part.flat && part.flat->size() <= 1)) continue;
      programs.steps.push_back(Spell({i, false}));
      part.flat = Word{{circuit_.orders_.size() + programs.steps.size() - 1, 1}};
    }
    for (const Operand root : roots_) programs.words.push_back(Spell(root));
    return programs;
  }

 private:
  struct Operand {
    uint32_t part = 0;  // Part 0 is the identity.
    bool inverted = false;
  };
  // left * right, or left^exponent.
  struct Part {
    Operand left = {}, right = {};
    const Integer* exponent = nullptr;
    std::optional<Word> flat = {};
    uint64_t uses = 0;
  };

  Operand Copy(Term root) {
    const auto operand = [this](Term x) { return Operand{places_.at(x.node()), x.code_ < 0}; };
    const uint64_t generators = circuit_.orders_.size();
    for (std::vector<uint32_t> stack = {root.node()}; !stack.empty(); work_.Pulse()) {
      const uint32_t id = stack.back();
      if (places_.contains(id)) {
        stack.pop_back();
        continue;
      }
      Part part;
      if (id <= generators) {
        circuit_.Multiply(part.flat.emplace(), {id - 1, 1});
      } else {
        const Node node = circuit_.nodes_[id - generators - 1];
        const Raised* raised = node.left == 0 ? &circuit_.powers_[node.right] : nullptr;
        const Term left = raised ? raised->base : Term(node.left);
        const Term right = raised ? Term() : Term(node.right);
        if (!places_.contains(left.node()) || !places_.contains(right.node())) {
          stack.push_back(right.node());
          stack.push_back(left.node());
          continue;
        }
        part = {operand(left), operand(right), raised ? &raised->exponent : nullptr};
      }
      if (parts_.size() == parts_.capacity()) {
        work_.RequireMemory(4 * parts_.size() * sizeof(Part), "writing the words");
      }
      places_[id] = parts_.size();
      parts_.push_back(std::move(part));
    }
    return operand(root);
  }

  void Multiply(Word& word, const Word& factor, bool inverted) const {
    for (size_t i = 0; i < factor.size(); ++i) {
      const modgroup::Power& power = factor[inverted ? factor.size() - 1 - i : i];
      circuit_.Multiply(word, {power.generator, inverted ? -power.exponent : power.exponent});
    }
    work_.Pulse(1 + factor.size());
  }

  // base^exponent, unless it must be longer than `most`.
  std::optional<Word> FlatPower(Word base, const Integer& exponent, uint64_t most) const {
    bool conjugates_a_syllable = base.size() % 2 == 1;
    for (size_t i = 0; i < base.size() / 2 && conjugates_a_syllable; ++i) {
      Word ends = {base[i]};
      circuit_.Multiply(ends, base[base.size() - 1 - i]);
      conjugates_a_syllable = ends.empty();
    }
    Word word;
    if (conjugates_a_syllable) {
      base[base.size() / 2].exponent *= exponent;
      Multiply(word, base, false);
    } else if (!base.empty()) {
      if (Abs(exponent) * base.size() > most) return std::nullopt;
      for (int64_t k = Abs(exponent).small(); k > 0; --k) Multiply(word, base, exponent < 0);
    }
    return word;
  }

  void Flatten() {
    const uint64_t most = std::clamp<uint64_t>(kFlatBudget / parts_.size(), 2, 16 * kShortWord);
    for (Part& part : parts_) {
      const std::optional<Word>& left = parts_[part.left.part].flat;
      const std::optional<Word>& right = parts_[part.right.part].flat;
      if (part.flat || !left || !right) continue;
      Word word;
      Multiply(word, *left, part.left.inverted);
      Multiply(word, *right, part.right.inverted);
      part.flat = part.exponent ? FlatPower(std::move(word), *part.exponent, most) : word;
      if (part.flat && part.flat->size() > most) part.flat.reset();
    }
    for (Part& part : parts_) {
      if (part.flat && part.flat->size() > kShortWord) part.flat.reset();
    }
  }

  // A flat part uses no other, and a power uses its base more than once.
  void CountUses() {
    for (const Operand root : roots_) {
      if (!parts_[root.part].flat) ++parts_[root.part].uses;
    }
    for (size_t i = parts_.size(); i-- > 0;) {
      const Part& part = parts_[i];
      if (part.uses == 0 || part.flat) continue;
      parts_[part.left.part].uses += part.exponent ? 2 : 1;
      ++parts_[part.right.part].uses;
    }
  }

  // Parts that have become steps are flat, with one syllable.
  Word Spell(Operand top) const {
    Word word;
    for (std::vector<Operand> stack = {top}; !stack.empty();) {
      const bool inverted = stack.back().inverted;
      const Part& part = parts_[stack.back().part];
      stack.pop_back();
      const Operand left = {part.left.part, part.left.inverted != inverted};
      const Operand right = {part.right.part, part.right.inverted != inverted};
      if (part.flat) {
        Multiply(word, *part.flat, inverted);
      } else if (part.exponent) {
        Multiply(word, *FlatPower(*parts_[left.part].flat, *part.exponent, 0), left.inverted);
      } else {
        stack.insert(stack.end(), {inverted ? left : right, inverted ? right : left});
      }
    }
    return word;
  }

  const Circuit& circuit_;
  Work& work_;
  std::vector<Part> parts_ = {Part{.flat = Word()}};
  absl::flat_hash_map<uint32_t, uint32_t> places_ = {{0, 0}};  // Of nodes, in parts_.
  std::vector<Operand> roots_;
};

// Unfolding comes first, since it need not see all that a root uses: after a large folding that is
// as a rule most of the circuit, even for a product of two generators.
Programs Circuit::Extract(std::span<const Term> roots) const {
  std::vector<std::optional<Word>> flat(roots.size());
  std::vector<Term> rest;
  int64_t patience = nodes_.size() > kQuickEffort ? kFailuresAllowed : 0;
  for (size_t i = 0; i < roots.size(); ++i, work_->Pulse()) {
    if (patience > 0) flat[i] = Unfold(roots[i], kQuickEffort);
    patience += flat[i] ? 1 : -1;
    if (!flat[i]) rest.push_back(roots[i]);
  }
  Extraction extraction(*this, rest);
  const uint64_t effort =
      std::min(kEffortPerPart * extraction.size(), work_->limits().memory_bytes / kBytesPerEffort);
  Programs extracted = std::move(extraction).Write();
  // A word on its own is worth a second search, as long as the extraction was.
  if (rest.size() == 1 && (!extracted.steps.empty() || extracted.words[0].size() > kShortWord)) {
    if (std::optional<Word> word = Unfold(rest[0], effort)) extracted = {{}, {*std::move(word)}};
  }
  Programs programs = {std::move(extracted.steps), {}};
  programs.words.reserve(roots.size());
  auto next = extracted.words.begin();
  for (std::optional<Word>& word : flat) {
    programs.words.push_back(std::move(word ? *word : *next++));
  }
  return programs;
}

Program Circuit::Extract(Term root) const {
  Programs programs = Extract(std::span(&root, 1));
  return {std::move(programs.steps), std::move(programs.words.front())};
}

}  // namespace modgroup
