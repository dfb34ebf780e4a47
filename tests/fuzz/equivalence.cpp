// Reads the bytes as a grammar of choices and two words of it, and holds the answer against the grammar's own
// transitions: a "no" must replay as a real difference, and a "yes" must survive a bounded search.
#include <fuzzer/FuzzedDataProvider.h>

#include <map>

#include "api/compare.h"
#include "fuzz/fuzzing.h"

using namespace parley;

namespace {

// A digit is a declared type, `!` and `?` are messages, and `a` is a free variable. In FreeST 5 each declared
// type has `a` as its parameter, `t` sends a type and goes on as that type, `b`, and `r` reduces to `!?`.
using Word = std::string;
using Moves = std::map<std::string, Word>;

constexpr int searchDepth = 7;

class Grammar {
 public:
  Grammar(FuzzedDataProvider& bytes, bool hasOperators)
      : bytes_(bytes), hasOperators_(hasOperators), rules_(bytes.ConsumeIntegralInRange(1, 6)) {
    for (Moves& rule : rules_) {
      const int labels = bytes.ConsumeIntegralInRange(1, 3);
      for (int label = 0; label < labels; ++label) rule[{'+', static_cast<char>('A' + label)}] = word("!?");
    }
  }

  Word word(const std::string& atoms) {
    const std::string letters = std::string("012345", rules_.size()) + atoms + (hasOperators_ ? "atr" : "");
    Word result(bytes_.ConsumeIntegralInRange(0, 4), ' ');
    for (char& letter : result)
      letter = letters[bytes_.ConsumeIntegralInRange<size_t>(0, letters.size() - 1)];
    return result;
  }

  std::string typeOf(const Word& word) const {
    std::string type = "Skip";
    for (const char letter : word) {
      type += letter == 'a'   ? ";a"
              : letter == '!' ? ";!Int"
              : letter == '?' ? ";?Int"
              : letter == 't' ? ";(!type (b : 1S) . b)"
              : letter == 'r' ? ";(\\(f : *T -> 1S) -> f Int; Dual (f Int)) (!)"
                              : std::string(";X") + letter + (hasOperators_ ? " a" : "");
    }
    return type;
  }

  std::string program() const {
    std::string text;
    for (size_t index = 0; index < rules_.size(); ++index) {
      text += "type X" + std::to_string(index) + (hasOperators_ ? " (a : 1S) = +{" : " : SL = +{");
      for (const auto& [action, rest] : rules_[index]) text += action.substr(1) + ": " + typeOf(rest) + ",";
      text.replace(text.size() - 1, 1, "}\n");
    }
    return text;
  }

  Moves moves(const Word& word) const {
    if (word.empty()) return {};
    if (word[0] == 'r') return moves("!?" + word.substr(1));
    if (word[0] == 't') return {{"!type (b : 1S)", "b" + word.substr(1)}};
    if (word[0] < '0' || word[0] > '5')
      return {{word.substr(0, 1) + (word[0] >= 'a' ? "" : "Int"), word.substr(1)}};
    Moves result = rules_[word[0] - '0'];
    for (auto& [action, rest] : result) rest += word.substr(1);
    return result;
  }

  bool agree(const Word& left, const Word& right, int depth) const {
    if (depth == 0 || left == right) return true;
    const Moves ours = moves(left);
    const Moves theirs = moves(right);
    return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                      [&](const auto& a, const auto& b) {
                        return a.first == b.first && agree(a.second, b.second, depth - 1);
                      });
  }

  bool partAfter(Word left, Word right, const std::vector<std::string>& trace) const {
    for (const std::string& action : trace) {
      Moves ours = moves(left);
      Moves theirs = moves(right);
      const size_t able = ours.count(action) + theirs.count(action);
      if (able < 2) return able == 1 && &action == &trace.back();
      left = ours[action];
      right = theirs[action];
    }
    return false;
  }

 private:
  FuzzedDataProvider& bytes_;
  bool hasOperators_;
  std::vector<Moves> rules_;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using Verdict = Comparison::Verdict;
  FuzzedDataProvider bytes(data, size);
  const bool hasOperators = bytes.ConsumeBool();
  const std::string dual = hasOperators ? "Dual (" : "dualof (";
  Grammar grammar(bytes, hasOperators);
  Analysis analysis(grammar.program(), {.dialect = hasOperators ? Dialect::FreeST5 : Dialect::FreeST2});
  fuzz::require(!analysis.hasErrors(), "a guarded grammar is well formed");
  for (int pair = 0; pair < 8 && bytes.remaining_bytes() > 0; ++pair) {
    const Word left = grammar.word("!?a");
    const Word right = grammar.word("!?a");
    const std::string leftType = grammar.typeOf(left);
    const std::string rightType = grammar.typeOf(right);
    const Comparison answer = compare(analysis, leftType, rightType);
    fuzz::require(answer.verdict == Verdict::Equivalent ? grammar.agree(left, right, searchDepth)
                                                        : grammar.partAfter(left, right, answer.trace),
                  "the answer agrees with the transitions");
    fuzz::require(compare(analysis, dual + rightType + ")", dual + leftType + ")").verdict == answer.verdict,
                  "equivalence is symmetric and kept by duality");
  }
  return 0;
}
