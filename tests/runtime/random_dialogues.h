// Random FreeST 5 programs whose output is known: two processes go through a random protocol, each with one
// function for each step, written in a random style. Each mixes what it receives into a number.
#pragma once

#include <fmt/format.h>

#include <array>
#include <random>

namespace parley::testing {

class RandomDialogue {
 public:
  explicit RandomDialogue(uint32_t seed) : random_(seed) {
    const uint32_t length = 1 + below(8);
    for (uint32_t index = 0; index < length; ++index) addStep(index);
    source = fmt::format(R"({0}{1}type P{2} = Close
a{2} : P{2} -> Int -1-> Int
a{2} c n = close c ; n
b{2} : Dual P{2} -> Int -1-> Int
b{2} Wait n = n
{3}(tell, hear) = channel @*!Int
mine = a0 (forkWith (\c -1-> send_ (b0 c 0) tell)) 0
_ = print (mine, receive_ hear)
)",
                         helpers, types_, length, functions_);
    output = fmt::format("({}, {})\n", totals_[0], totals_[1]);
  }

  std::string source;
  std::string output;

 private:
  static constexpr std::string_view helpers = R"(modulus = 1000003
mix : Int -> Int -> Int
mix n x = mod (n * 31 + x) modulus
type Tree a = +{Leaf: !a, Fork: Tree a ; Tree a}
grow : forall a (k : 1S) -> a -> Int -> Tree a ; k -> k
grow x 0 c = send x (select Leaf c)
grow x d c = c |> select Fork |> grow x (d - 1) |> grow x (d - 1)
weigh : forall a (k : 1S) -> (a -> Int) -> Dual (Tree a) ; k -> (Int, k)
weigh f (&Leaf (?x ; c)) = (f x, c)
weigh f (&Fork c) = let (l, c) = weigh f c in let (r, c) = weigh f c in (l + r, c)
)";

  struct Step {
    std::string type;    // as the sender sees it
    std::string sender;  // clauses, in which `%` is the function, and `<c|n>` at the end of a line goes on
    std::string receiver;
    int value = 0;  // what the receiver mixes in
  };

  uint32_t below(size_t bound) { return static_cast<uint32_t>(random_() % bound); }
  std::string oneOf(std::initializer_list<std::string_view> texts) {
    return std::string(texts.begin()[below(texts.size())]);
  }

  Step anyStep() {
    const int x = static_cast<int>(below(4));
    const auto sending = [&](const std::string& operation) {
      const std::string form =
          oneOf({"% c n = <{} c|n>", "% c n = let d = c |> {} in <d|n>", "% c n = <(id . {}) c|n>",
                 "% c n | n >= 0 = <{0} c|n>\n% c n = <{0} c|0>"});
      return fmt::format(fmt::runtime(form), operation);
    };
    switch (below(7)) {
      case 0:
        return {
            "!Int", sending(fmt::format("send {}", x)),
            oneOf(
                {"% (?0 ; c) n = <c|mix n 0>\n% (?x ; c) n | x > 2 = <c|mix n 3>\n% (?x ; c) n = <c|mix n x>",
                 "% c n = let (x, d) = receive c in <d|mix n x>",
                 "% c n = case c of\n  ?1 ; d -> <d|mix n 1>\n  ?x ; d -> <d|mix n x>",
                 "% (?x ; c) n = <c|step 0>\n  where\n    step : Int -> Int\n"
                 "    step i = if i == x then mix n i else step (i + 1)"}),
            x};
      case 1:
        return {
            "!(String, Int, Char)", sending(fmt::format("send (\"{}\", {}, 'c')", std::string(x, 's'), x)),
            oneOf(
                {"% (?(\"s\", _, 'c') ; c) n = <c|mix n 2>\n% (?(s, x, _) ; c) n = <c|mix n (length s + x)>",
                 "% c n = let ((s, x, _), d) = receive c in <d|mix n (length (s ++ s) / 2 + x)>"}),
            2 * x};
      case 2:
        return {"+{Plain: Skip, With: !Int}",
                sending(x == 0 ? "select Plain" : fmt::format("(send {} . select With)", x)),
                oneOf({"% (&With (?2 ; c)) n = <c|mix n 2>\n% (&Plain c) n = <c|mix n 0>\n"
                       "% (&With (?x ; c)) n = <c|mix n x>",
                       "% c n = case c of\n  &Plain d -> <d|mix n 0>\n  &With (?x ; d) -> <d|mix n x>"}),
                x};
      case 3:
        return {"(!type t . !t ; !(t -> Int))",
                below(2) == 0 ? fmt::format("% c n = <c |> sendType @Int |> send {} |> send id|n>", x)
                              : fmt::format("% c n = <c |> sendType @String |> send \"{}\" |> send length|n>",
                                            std::string(x, 's')),
                oneOf({"% (?type t . ?x ; ?f ; c) n = <c|mix n (f x)>",
                       "% c n =\n  let (@t, d) = receiveType c\n      (x, d) = receive d\n"
                       "      (f, d) = receive d\n  in <d|mix n (f x)>"}),
                x};
      case 4:
        return {"Tree Char", sending(fmt::format("grow 'a' {}", x)),
                "% c n = let (x, d) = weigh ord c in <d|mix n x>", 'a' << x};
      case 5:
        return {"!(?Int ; Wait)",
                oneOf({"% c n = <send (forkWith (sendAndClose 7)) c|n>",
                       "% c n = let (w, r) = channel @(!Int ; Close) in let d = send r c in sendAndClose 7 w "
                       "; <d|n>"}),
                oneOf({"% (?(?0 ; Wait) ; c) n = <c|n>\n% (?(?x ; Wait) ; c) n = <c|mix n x>",
                       "% (?r ; c) n = <c|mix n (receiveAndWait r)>"}),
                7};
      default:
        return {"!(exists (t : *T), (t, t -> Int))", sending(fmt::format("send (@[Int], ([{}, 1], sum))", x)),
                "% (?(@t, (x, f)) ; c) n = <c|mix n (f x)>", x + 1};
    }
  }

  std::string function(char side, uint32_t index, const std::string& clauses) {
    const std::string name = fmt::format("{}{}", side, index);
    std::string text = fmt::format("{} : {}P{} -> Int -1-> Int\n", name, side == 'a' ? "" : "Dual ", index);
    for (size_t at = 0; at < clauses.size(); ++at) {
      if (clauses[at] != '<') {
        text += clauses[at] == '%' ? name : std::string(1, clauses[at]);
        continue;
      }
      const size_t end = std::min(clauses.find('\n', at), clauses.size()) - 1;
      const size_t bar = clauses.rfind('|', end);
      const std::string form = oneOf({"{0} ({1}) ({2})", "(let g = {0} ({1}) in g ({2}))",
                                      "({2} |> {0} ({1}))", "(let g = {0} in g ({1}) $ {2})"});
      text += fmt::format(fmt::runtime(form), fmt::format("{}{}", side, index + 1),
                          clauses.substr(at + 1, bar - at - 1), clauses.substr(bar + 1, end - bar - 1));
      at = end;
    }
    return text + '\n';
  }

  void addStep(uint32_t index) {
    const Step step = anyStep();
    const uint32_t receiver = below(2);
    types_ += fmt::format("type P{} = {} ; P{}\n", index,
                          receiver == 1 ? step.type : fmt::format("Dual ({})", step.type), index + 1);
    totals_[receiver] = (totals_[receiver] * 31 + step.value) % 1'000'003;
    functions_.insert(0, function(receiver == 1 ? 'a' : 'b', index, step.sender));
    functions_.insert(0, function(receiver == 1 ? 'b' : 'a', index, step.receiver));
  }

  std::minstd_rand random_;
  std::string types_;
  std::string functions_;  // the later steps first
  std::array<int, 2> totals_{};
};

}  // namespace parley::testing
