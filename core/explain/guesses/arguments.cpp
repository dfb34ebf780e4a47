// The right arguments in the wrong shape or order.
#include "explain/guesses/guesses.h"
#include "explain/terms/calls.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

constexpr size_t mostArguments = 8;

// `add(1, 2)`
void guessSideBySide(const Scene& scene, NodeId before, NodeId tuple) {
  const Explainer& explainer = scene.explainer;
  const std::span<const NodeId> parts = explainer.tree.children(tuple);
  const Span whole = explainer.span(tuple);
  std::vector<Edit> edits;
  // Only what lies between the parts changes, so that a call inside one can be mended too.
  std::string gap = explainer.span(before).end == whole.begin ? " " : "";
  uint32_t from = whole.begin;
  for (const NodeId part : parts) {
    const bool isAtom = isAtomic(explainer, part);
    edits.push_back({{from, explainer.span(part).begin}, gap + (isAtom ? "" : "(")});
    gap = isAtom ? " " : ") ";
    from = explainer.span(part).end;
  }
  gap.pop_back();
  edits.push_back({{from, whole.end}, gap});
  Proposal& guess = scene.guess("Set the arguments side by side", std::move(edits));
  guess.note("Arguments stand side by side, as in `f x y`. Brackets and commas make a tuple.");
  // A polymorphic function takes the tuple, and the error comes later.
  if (!whole.touches(scene.error().span.begin) && scene.error().code != Code::MissingArgument) {
    guess.instead(Code::MissingArgument, whole,
                  fmt::format("This is one argument, a tuple, where {} are needed.", parts.size()));
  }
}

// `new @S` and `getLine`
void guessUnit(const Scene& scene, NodeId call) {
  Explainer& explainer = scene.explainer;
  const std::optional<TypeId> function = exposeAs(explainer, typeFound(explainer, call), Form::Function);
  if (!function || explainer.types.left(*function) != TypeId::Unit || localAt(explainer, call)) return;
  const Span span = bareSpan(explainer, call);
  const bool isArgument =
      explainer.origins.parentKind(call) == NodeKind::Apply && !explainer.tree[call].bracketed;
  Proposal& guess = isArgument ? scene.guess("Add `()`", {{span.start(), "("}, {span.finish(), " ())"}})
                               : scene.guess("Add `()`", {{span.finish(), " ()"}});
  guess.note(fmt::format("{} is a function, which runs when it is given `()`.",
                         quoteSource(explainer, span, "This")));
  if (!scene.error().span.touches(span.begin)) guess.label(span, "this still waits for `()`");
}

// `let (x, c) = receive in`
void guessChannel(const Scene& scene, NodeId call) {
  Explainer& explainer = scene.explainer;
  const auto* pattern = scene.fault<fault::WrongPattern>();
  const std::optional<TypeId> function =
      exposeAs(explainer, pattern != nullptr ? pattern->type : typeFound(explainer, call), Form::Function);
  if (!function || !explainer.isSession(explainer.types.left(*function)) ||
      (explainer.origins.parentKind(call) == NodeKind::Apply && !explainer.tree[call].bracketed)) {
    return;
  }
  const Span span = bareSpan(explainer, call);
  for (const Local* local : idleVariables(scene)) {
    const std::string_view name = explainer.text(local->name);
    Proposal& guess =
        scene.guess(fmt::format("Give it `{}`", name), {{span.finish(), fmt::format(" {}", name)}});
    if (!scene.error().span.touches(span.begin)) guess.label(span, "this is not given its channel");
  }
}

bool mayTakeArguments(Explainer& explainer, NodeId argument) {
  const NodeKind kind = explainer.tree[argument].kind;
  if (explainer.tree[argument].bracketed) return false;
  if (kind == NodeKind::Select || kind == NodeKind::Channel || kind == NodeKind::ReceiveType) return true;
  const TypeId type = declaredTypeOf(explainer, argument);
  return exposeAs(explainer, type, Form::Function) || exposeAs(explainer, type, Form::Forall);
}

// `print double 2`
void guessBrackets(const Scene& scene, std::span<const NodeId> parts) {
  Explainer& explainer = scene.explainer;
  for (size_t first = 1; first + 1 < parts.size(); ++first) {
    if (!mayTakeArguments(explainer, parts[first])) continue;
    for (size_t last = parts.size() - 1; last > first; --last) {
      const Span function = explainer.span(parts[first]);
      Proposal& guess = scene.guess("Add the brackets",
                                    {{function.start(), "("}, {explainer.span(parts[last]).finish(), ")"}});
      guess.note("An argument that is itself a call goes in brackets, as in `f (g x)`.");
      if (const Code code = scene.error().code;
          isFreeST5(explainer) && code != Code::TooManyArguments && code != Code::MissingArgument) {
        guess.instead(
            Code::MissingArgument, function,
            fmt::format("{} is passed to {} without its arguments.", quoteSource(explainer, function, "This"),
                        quoteSource(explainer, explainer.span(parts[0]), "the function")));
      }
    }
  }
}

// `putStrLn "a" ++ b`
void guessOperatorInArgument(const Scene& scene, NodeId call) {
  const Explainer& explainer = scene.explainer;
  const NodeId operators = explainer.origins.parent(call);
  if (explainer.tree[operators].kind != NodeKind::Operators || explainer.tree[call].bracketed ||
      explainer.origins.placeOf(call) != 0) {
    return;
  }
  const NodeId symbol = explainer.tree.child(operators, 1);
  scene
      .guess("Add the brackets", {{explainer.span(explainer.lastChild(call)).start(), "("},
                                  {bareSpan(explainer, operators).finish(), ")"}})
      .instead(scene.error().code, explainer.span(symbol),
               fmt::format("This `{}` takes all of {} as its left operand.", explainer.nameOf(symbol),
                           quoteSource(explainer, explainer.span(call), "the call before it")))
      .note("An argument with an operator in it stands in brackets.");
}

void guessOrder(const Scene& scene, std::span<const NodeId> parts) {
  const Explainer& explainer = scene.explainer;
  for (size_t first = 1; first + 1 < parts.size(); ++first) {
    if (explainer.tree[parts[first]].kind == NodeKind::TypeArgument ||
        explainer.tree[parts[first + 1]].kind == NodeKind::TypeArgument ||
        (scene.node != parts[first] && scene.node != parts[first + 1])) {
      continue;
    }
    scene
        .guess("Swap them",
               swapEdits(explainer, explainer.span(parts[first]), explainer.span(parts[first + 1])))
        .note("Two arguments are in each other's places.");
  }
}

}  // namespace

void guessArguments(const Scene& scene) {
  const Explainer& explainer = scene.explainer;
  const Tree& tree = explainer.tree;
  for (const NodeId call : callsNear(scene)) {
    guessUnit(scene, call);
    guessChannel(scene, call);
    const std::span<const NodeId> parts = tree.children(call);
    if (tree[call].kind != NodeKind::Apply || parts.size() > mostArguments) continue;
    for (size_t i = 1; i < parts.size(); ++i) {
      if (tree[parts[i]].kind == NodeKind::Tuple) guessSideBySide(scene, parts[i - 1], parts[i]);
    }
    if (scene.error().code == Code::TooManyArguments && tree[parts.back()].kind == NodeKind::UnitLiteral) {
      scene.guess("Remove `()`",
                  {{{explainer.span(parts[parts.size() - 2]).end, explainer.span(parts.back()).end}, ""}});
    }
    guessOperatorInArgument(scene, call);
    if (!scene.error().fixes.empty()) continue;
    guessBrackets(scene, parts);
    guessOrder(scene, parts);
  }
}

}  // namespace parley::explain
