// One operation written for another that is like it.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

struct Confusion {
  std::string_view written;
  std::string_view meant;
  std::string_view why;  // none where the error says it
};

constexpr std::string_view whichEnding =
    "A protocol that ends in `Close` is closed, and one that ends in `Wait` is waited for.";
constexpr std::string_view sharedForm = "An operation on a shared channel has a name that ends in `_`.";
constexpr std::string_view linearForm =
    "The operations that end in `_` are for shared channels, whose types start with `*`.";
constexpr std::string_view listOperators = "`::` puts one element before a list, and `++` joins two lists.";
constexpr std::string_view lastReceive =
    "`receive` gives a pair of the value and the rest of the channel. `receiveAndWait` and `receiveAndClose` "
    "end the "
    "channel too, and give just the value.";
constexpr std::string_view linearList = "The functions on linear lists have names that end in `'`.";

constexpr Confusion confusions[] = {
    {"close", "wait"},
    {"wait", "close"},
    {"sendAndClose", "sendAndWait", whichEnding},
    {"sendAndWait", "sendAndClose", whichEnding},
    {"receiveAndClose", "receiveAndWait", whichEnding},
    {"receiveAndWait", "receiveAndClose", whichEnding},
    {"send", "send_", sharedForm},
    {"receive", "receive_", sharedForm},
    {"receive", "receiveAndWait", lastReceive},
    {"receive", "receiveAndClose", lastReceive},
    {"fork", "forkWith",
     "`forkWith` makes a channel, gives one end to the function in a new process, and returns the other."},
    {".", "$",
     "`.` joins two functions into one. A function is applied to a value with `$` or with brackets."},
    {"send_", "send", linearForm},
    {"receive_", "receive", linearForm},
    {"accept", "receive_",
     "The server calls `accept`, on `*!T`. A client gets its session with `receive_`, on `*?T`."},
    {"receive_", "accept",
     "A client gets its session with `receive_`, on `*?T`. The server calls `accept`, on `*!T`."},
    {"putStrLn", "print", "`putStrLn` takes a `String`, and `print` any value."},
    {"++", "::", listOperators},
    {"::", "++", listOperators},
    {"map", "map'", linearList},
    {"map", "mapLU", "`mapLU` takes a linear list and gives a plain one."},
    {"map", "mapUL", "`mapUL` takes a plain list and gives a linear one."},
    {"foldl", "foldl'", linearList},
    {"foldr", "foldr'", linearList},
};

bool isAvailable(const Explainer& explainer, std::string_view name) {
  return name == "::" || libraryHas(explainer, name);
}

// `send Tea c`
void guessSelect(const Scene& scene, NodeId call) {
  const Explainer& explainer = scene.explainer;
  if (explainer.tree[call].kind != NodeKind::Apply) return;
  const NodeId label = explainer.tree.child(call, 1);
  const bool isQuoted = explainer.tree[label].kind == NodeKind::StringLiteral;
  if (explainer.tree[label].kind != NodeKind::UpperName && !isQuoted) return;
  const std::string name(isQuoted ? explainer.tree.string(label) : explainer.nameOf(label));
  const NodeId head = explainer.tree.child(call, 0);
  const Span both = cover(explainer.span(head), explainer.span(label));
  const std::string_view select = explainer.nameOf(head) == "send" ? "select" : "select_";
  scene.guess(fmt::format("Write `{}`", select), {{both, fmt::format("{} {}", select, name)}})
      .instead(Code::WrongStep, both,
               fmt::format("`{}` is a label, which is chosen with `{}` and not sent.", name, select));
}

// `f . g $ x`
void guessTightComposition(const Scene& scene, NodeId dot) {
  const Explainer& explainer = scene.explainer;
  const NodeId whole = explainer.origins.parent(dot);
  if (explainer.tree[whole].kind != NodeKind::Operators) return;
  const NodeId last = explainer.lastChild(whole);
  if (explainer.tree[last].kind != NodeKind::Pipeline) return;
  const Span function = explainer.span(explainer.lastChild(last));
  if (function.begin != explainer.span(last).begin) return;
  scene
      .guess("Put the composition in brackets",
             {{explainer.span(explainer.tree.child(whole, 0)).start(), "("}, {function.finish(), ")"}})
      .note("Unlike in Haskell, `.` is looser than `$`, so `f . g $ x` is `f . (g $ x)`.");
}

// `c |> receive |> wait`
void guessLastReceive(const Scene& scene, NodeId receive) {
  const Explainer& explainer = scene.explainer;
  const NodeId pipeline = explainer.origins.parent(receive);
  if (explainer.tree[pipeline].kind != NodeKind::Pipeline || receive == explainer.lastChild(pipeline)) return;
  const NodeId next = explainer.tree.child(pipeline, explainer.origins.placeOf(receive) + 1);
  const std::string_view ending = explainer.nameOf(next);
  if (ending != "wait" && ending != "close") return;
  const std::string both = "receiveAnd" + capitalised(std::string(ending));
  scene.guess(fmt::format("Write `{}`", both), {{cover(explainer.span(receive), explainer.span(next)), both}})
      .note(std::string(lastReceive));
}

}  // namespace

void guessOperation(const Scene& scene) {
  Explainer& explainer = scene.explainer;
  std::vector<NodeId> calls = callsNear(scene);
  if (const NodeId around = explainer.origins.parent(scene.node);
      explainer.tree[around].kind == NodeKind::Operators) {
    const uint32_t place = explainer.origins.placeOf(scene.node);
    calls.push_back(explainer.tree.child(around, place == 0 ? 1 : (place - 1) | 1U));
  }
  for (const NodeId call : calls) {
    const NodeId head = headOfCall(explainer, call);
    const std::string_view name = explainer.nameOf(head);
    if (localAt(explainer, head) || !isAvailable(explainer, name)) continue;
    if (name == "putStrLn" && scene.error().code != Code::TypeMismatch) continue;
    if (name == "send" || name == "send_") guessSelect(scene, call);
    if (name == "." && isFreeST5(explainer)) guessTightComposition(scene, head);
    if (name == "receive") guessLastReceive(scene, head);
    for (const Confusion& confusion : confusions) {
      if (confusion.written != name || !isAvailable(explainer, confusion.meant)) continue;
      Proposal& guess = scene.guess(fmt::format("Write `{}`", confusion.meant),
                                    {{bareSpan(explainer, head), std::string(confusion.meant)}});
      if (!confusion.why.empty()) guess.note(std::string(confusion.why));
      if (confusion.meant == "receive_") guess.followUps = {"Bind it without a pair"};
    }
  }
}

}  // namespace parley::explain
