// Text that parses, but not as it was meant: layout, brackets left out, and the habits of other languages.
#include <algorithm>

#include "explain/guesses/guesses.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

using Parts = std::span<const NodeId>;

class HabitFinder {
 public:
  explicit HabitFinder(const Scene& scene)
      : scene_(scene), explainer_(scene.explainer), tree_(explainer_.tree) {}

  void lookAt(NodeId node) {
    const Parts parts = tree_.children(node);
    switch (tree_[node].kind) {
      case NodeKind::Apply:
        stepsOnTwoLines(parts);
        bareLambda(parts.back());
        return olderCall(node, parts);
      case NodeKind::TypeArgument:
        return longerTypeArgument(node);
      case NodeKind::Operators:
        return haskellOperator(parts);
      case NodeKind::Ascription:
        return colon(parts[0], parts[1]);
      case NodeKind::AppliedType:
        return appliedType(parts);

      case NodeKind::Clause:
        return negativeParameter(parts);
      default:
        return;
    }
  }

 private:
  Span span(NodeId node) const { return tree_[node].span; }
  std::string_view text(Span where) const { return explainer_.sources.text(where); }
  std::string_view text(NodeId node) const { return text(span(node)); }
  bool is(NodeId node, NodeKind kind) const { return tree_[node].kind == kind; }
  Span between(NodeId before, NodeId after) const {
    return {span(before).end, std::max(span(before).end, span(after).begin)};
  }
  // A symbol that has no node of its own; empty if it is not there.
  Span find(std::string_view symbol, Span where) const {
    const size_t at = text(where).find(symbol);
    if (at == std::string_view::npos) return where.start();
    return {where.begin + static_cast<uint32_t>(at), where.begin + static_cast<uint32_t>(at + symbol.size())};
  }
  Proposal& guess(Code code, Span where, std::string message, std::string title,
                  std::vector<Edit> edits) const {
    return scene_.guess(std::move(title), std::move(edits)).instead(code, where, std::move(message));
  }
  Proposal& bracket(Span where, std::string message) const {
    return guess(Code::MissingToken, where, std::move(message), "Add the brackets",
                 {{where.start(), "("}, {where.finish(), ")"}});
  }

  void stepsOnTwoLines(Parts parts) {
    const bool isDo = text(parts[0]) == "do";
    std::vector<Edit> edits;
    std::optional<size_t> column;
    Span first;
    for (size_t i = 1; i < parts.size(); ++i) {
      if (!startsLine(explainer_, span(parts[i]).begin)) continue;
      const size_t own = indentationAt(explainer_, span(parts[i]).begin).size();
      if (!column) first = span(parts[i - 1]);
      if (own <= column.value_or(own) && (!isDo || i > 1))
        edits.push_back({span(parts[i - 1]).finish(), " ;"});
      column = std::min(own, column.value_or(own));
    }
    if (isDo) {
      const Span word = span(parts[0]);
      edits.push_back({{word.begin - (text({word.begin - 1, word.begin}) == " " ? 1 : 0), word.end}, ""});
      guess(Code::ForeignSyntax, word, "FreeST has no `do`.", "Write it without `do`", std::move(edits))
          .note("Join steps with `;`, and name a result with `let x = … in`.");
    } else if (column) {
      guess(Code::MissingToken, first, "A `;` is missing after this step.", "Add `;`", std::move(edits))
          .note("A new line does not start a new step: without the `;`, it is read as more arguments.");
    }
  }

  // In `map \x -> x + 1 xs`, the lambda takes in the list.
  void bareLambda(NodeId lambda) {
    if (!is(lambda, NodeKind::Lambda)) return;
    NodeId last = lambda;
    while (!tree_[last].bracketed && !is(last, NodeKind::Apply) && tree_[last].childCount > 0)
      last = tree_.children(last).back();
    if (tree_[last].bracketed || !is(last, NodeKind::Apply)) return;
    const Parts parts = tree_.children(last);
    for (size_t left = 1; left < std::min(parts.size(), mostArguments); ++left) {
      bracket({span(lambda).begin, span(parts[parts.size() - 1 - left]).end},
              "Before another argument, a lambda needs brackets around it.")
          .note("A lambda takes in all that follows it.");
    }
  }

  void olderCall(NodeId call, Parts parts) {
    if (text(parts[0]) == "new" && parts.size() == 3 && is(parts[2], NodeKind::UnitLiteral)) {
      guess(Code::OtherDialect, span(call),
            "This is FreeST 3's way to make a channel, but the program is read as FreeST 5.",
            "Write `channel`", {{span(parts[0]), "channel"}, {{span(parts[1]).end, span(parts[2]).end}, ""}});
    } else if (text(parts[0]) == "return" && parts.size() == 2) {
      guess(Code::ForeignSyntax, span(parts[0]), "FreeST has no `return`: the last step gives the result.",
            "Remove it", {{{span(parts[0]).begin, span(parts[1]).begin}, ""}});
    } else if (is(parts[1], NodeKind::List) && tree_[parts[1]].childCount > 0 &&
               is(tree_.child(parts[1], 0), NodeKind::UpperName)) {
      std::string ours;
      for (const NodeId type : tree_.children(parts[1]))
        ours +=
            isAtomic(explainer_, type) ? fmt::format(" @{}", text(type)) : fmt::format(" @({})", text(type));
      guess(Code::OtherDialect, span(parts[1]),
            "This is FreeST 2's type argument, but the program is read as FreeST 5.", "Write it with `@`",
            {{span(parts[1]), ours.substr(1)}})
          .note("FreeST 5 infers type arguments, so you may also leave it out.");
    }
  }

  // `@Maybe Int` and `@!Int ; Close`
  void longerTypeArgument(NodeId argument) {
    const Origins& origins = explainer_.origins;
    const NodeId call = origins.parent(argument);
    const uint32_t begin = span(tree_.child(argument, 0)).begin;
    const auto upTo = [&](uint32_t end) {
      bracket({begin, end}, "This type argument needs brackets around it.")
          .note("After `@`, a type ends at a `;` and takes no arguments.");
    };
    const Parts parts = tree_.children(call);
    const size_t place = origins.placeOf(argument);
    for (size_t last = place + 1;
         last < std::min(parts.size(), place + 1 + mostArguments) && startsUpper(argument, 1); ++last)
      upTo(span(parts[last]).end);
    if (place + 1 < parts.size() || origins.parentKind(call) != NodeKind::Discard) return;
    const Parts steps = tree_.children(origins.parent(origins.parent(call)));
    const size_t step = origins.placeOf(origins.parent(call));
    size_t last = step;
    while (last + 1 < steps.size() && startsUpper(steps[last + 1], 0)) ++last;
    if (last > step) upTo(span(steps[last]).end);
  }

  bool startsUpper(NodeId node, size_t skipped) const {
    const char initial = text(node).size() > skipped ? text(node)[skipped] : ' ';
    return initial >= 'A' && initial <= 'Z';
  }

  // `x <- e` and `e :: T`
  void haskellOperator(Parts parts) {
    if (parts.size() != 3) return;
    const Span symbol = span(parts[1]);
    if (text(symbol) == "::" && startsUpper(parts[2], 0)) {
      guess(Code::ForeignSyntax, symbol, "FreeST writes `:` before a type; `::` makes a list.", "Write `:`",
            {{symbol, ":"}});
    } else if (text(symbol) == "<" && span(parts[2]).begin == symbol.end && text(parts[2]).starts_with('-')) {
      const Span arrow{symbol.begin, symbol.end + 1};
      const std::string_view line =
          text(parts[2]).substr(0, std::min(text(parts[2]).find('\n'), text(parts[2]).find("--")));
      const uint32_t end = symbol.end + static_cast<uint32_t>(line.find_last_not_of(' ') + 1);
      const bool endsStep =
          end == span(parts[2]).end &&
          explainer_.origins.parentKind(explainer_.origins.parent(parts[0])) == NodeKind::Discard;
      const Span ending =
          endsStep ? Span{end, find(";", {end, explainer_.mainFile.end}).end} : Span{end, end};
      guess(Code::ForeignSyntax, arrow, "FreeST has no `<-`: a result is named with `let … in`.",
            "Write `let … in`", {{span(parts[0]).start(), "let "}, {arrow, "="}, {ending, " in"}});
    }
  }

  // Haskell's `x : xs`, and a signature that goes on with the declaration above it.
  void colon(NodeId value, NodeId type) {
    const Span symbol = find(":", between(value, type));
    const NodeId head = is(type, NodeKind::AppliedType) ? tree_.child(type, 0) : type;
    NodeId last = value;
    while (tree_[last].childCount > 0) last = tree_.children(last).back();
    const uint32_t begin = span(last).begin;
    if (is(last, NodeKind::Name) && startsLine(explainer_, begin)) {
      const auto indentation = static_cast<uint32_t>(indentationAt(explainer_, begin).size());
      guess(Code::Indentation, span(last), "This declaration should start in the first column.",
            "Outdent the line", {{{begin - indentation, begin}, ""}})
          .note("An indented line continues the declaration above it.");
    }
    if (is(head, NodeKind::TypeVariable) || is(head, NodeKind::ListType))
      guess(Code::ForeignSyntax, symbol, "A list is built with `::`; a `:` states a type.", "Write `::`",
            {{symbol, "::"}});
  }

  // `!Int ?Int` and `IO ()`
  void appliedType(Parts parts) {
    if (text(parts[0]) == "IO") {
      guess(Code::ForeignSyntax, span(parts[0]),
            "FreeST has no `IO`: any function may print and use channels.", "Remove it",
            {{{span(parts[0]).begin, span(parts[1]).begin}, ""}});
      return;
    }

    const auto isStep = [&](NodeId part) {
      return is(part, NodeKind::MessageType) || is(part, NodeKind::ChoiceType) || text(part) == "Close" ||
             text(part) == "Wait";
    };
    if (!isStep(parts[0]) && !isStep(parts[1])) return;
    std::vector<Edit> edits;
    for (const NodeId part : parts.first(parts.size() - 1)) edits.push_back({span(part).finish(), " ;"});
    guess(Code::MissingToken, span(parts[0]), "A `;` is missing between two steps of the protocol.",
          "Add `;`", std::move(edits));
  }

  // `f -1 = …` defines the operator `-`.
  void negativeParameter(Parts parts) {
    if (parts.size() != 4 || text(parts[0]) != "-" || !is(parts[2], NodeKind::LiteralPattern)) return;
    bracket(cover(span(parts[0]), span(parts[2])),
            "As a parameter, a negative number needs brackets around it.");
  }

  static constexpr size_t mostArguments = 3;

  const Scene& scene_;
  const Explainer& explainer_;
  const Tree& tree_;
};

}  // namespace

void guessHabits(const Scene& scene) {
  constexpr size_t mostGuesses = 10;
  const Explainer& explainer = scene.explainer;
  if (!isFreeST5(explainer)) return;
  const Span declaration = explainer.origins.declarationAround(scene.node);
  NodeId module = scene.node;
  while (explainer.origins.parent(module) != NodeId::None) module = explainer.origins.parent(module);
  const size_t before = scene.proposals.size();
  HabitFinder finder(scene);
  for (std::vector<NodeId> work{module}; !work.empty() && scene.proposals.size() < before + mostGuesses;) {
    const NodeId node = work.back();
    work.pop_back();
    finder.lookAt(node);
    const std::span<const NodeId> parts = explainer.tree.children(node);
    std::copy_if(parts.rbegin(), parts.rend(), std::back_inserter(work), [&](NodeId part) {
      return node != module || declaration.touches(explainer.span(part).begin);
    });
  }
}

}  // namespace parley::explain
