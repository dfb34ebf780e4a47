#include "check/linearity_errors.h"

#include <algorithm>

#include "check/channels.h"
#include "check/wording.h"

namespace parley::check {
namespace {

std::string_view nameOfLocal(const Checker& checker, LocalId local) {
  return checker.text(checker.program.locals[local].name);
}

Span firstLineOf(const Checker& checker, Span span) {
  const size_t newline = checker.sources.text(span).find('\n');
  return newline == std::string_view::npos ? span
                                           : Span{span.begin, span.begin + static_cast<uint32_t>(newline)};
}

// Edits that give the rest of the channel its old name, where it was dropped.
std::vector<Edit> rebindEdits(const Checker& checker, const Rebinding& rebinding, std::string_view name) {
  if (checker.tree[rebinding.pattern].kind == NodeKind::WildcardPattern) {
    return {{checker.span(rebinding.pattern),
             rebinding.inPair ? fmt::format("(_, {})", name) : std::string(name)}};
  }
  if (checker.tree[rebinding.step].kind != NodeKind::Discard) return {};
  const Span value = checker.span(checker.tree.child(rebinding.step, 0));
  const std::string_view gap = checker.sources.text({value.end, rebinding.next.begin});
  const size_t semicolon = gap.find_first_not_of(" \t\n");
  if (semicolon == std::string_view::npos || gap[semicolon] != ';') return {};
  return {{value.start(),
           rebinding.inPair ? fmt::format("let (_, {}) = ", name) : fmt::format("let {} = ", name)},
          {{value.end, value.end + static_cast<uint32_t>(semicolon) + 1},
           semicolon + 1 == gap.size() ? " in " : " in"}};
}

void offerRebinding(const Checker& checker, Diagnostic& error, const Rebinding& rebinding,
                    std::string_view name) {
  std::vector<Edit> edits = rebindEdits(checker, rebinding, name);
  if (!edits.empty()) error.fix(fmt::format("Bind the rest of the channel to `{}`", name), std::move(edits));
}

std::string whyLinear(Checker& checker, TypeId type) {
  Types& types = checker.types;
  const TypeId exposed = types.expose(type);
  if (types.form(exposed) == Form::Variable) {
    return fmt::format("{} may stand for a linear type, whose values are used exactly once.",
                       quote(checker, type));
  }
  if (checker.isSession(type)) return "A channel is linear: each step of its protocol is taken exactly once.";
  if (types.form(exposed) == Form::Function) {
    return fmt::format("A function with `{}` in its type is called exactly once.", checker.rules.linearArrow);
  }
  return fmt::format("The type {} is linear, so each of its values is used exactly once.",
                     quote(checker, type));
}

void explainLeftover(Checker& checker, Diagnostic& error, TypeId type, std::string_view name) {
  const bool isChannel =
      checker.isSession(type) && checker.types.form(checker.types.expose(type)) != Form::Variable;
  error.note(isChannel ? adviceOn(checker, type, name) : whyLinear(checker, type));
}

}  // namespace

void reportUsedTwice(Checker& checker, LocalId local, Span use) {
  const LocalState& state = checker.context.states[local];
  const std::string_view name = nameOfLocal(checker, local);
  const bool inOrder = state.use.begin <= use.begin;
  Diagnostic& error = checker.error(Code::UsedTwice, inOrder ? use : state.use,
                                    fmt::format("`{}` is used a second time here, but it is linear.", name));
  error.label(inOrder ? state.use : use, "its first use, which uses it up");
  const Rebinding& rebinding = state.rebinding;
  if (rebinding.step == NodeId::None) {
    error.note(whyLinear(checker, checker.program.locals[local].type));
  } else if (const std::optional<LocalId> pair = localAt(checker, rebinding.pattern);
             pair && rebinding.inPair) {
    const std::string pattern = fmt::format("({}, {})", checker.nameOf(rebinding.pattern), name);
    error.note("The operation gave a pair: the value, and the rest of the channel.");
    error.fix(fmt::format("Take the pair apart as `{}`", pattern),
              {{checker.span(rebinding.pattern), pattern}});
    checker.program.locals[*pair].type = TypeId::Error;
  } else if (checker.tree[rebinding.pattern].kind == NodeKind::VariablePattern) {
    const std::string_view successor = checker.nameOf(rebinding.pattern);
    error.note(fmt::format(
        "Each operation uses up a channel and gives back the rest of it, which is now called `{}`.",
        successor));
    error.fix(fmt::format("Use `{}`", successor), {{use, std::string(successor)}});
  } else {
    error.note(fmt::format(
        "Each operation uses up a channel and gives back the rest of it. Keep that, as in `let {} = "
        "… in`.",
        rebinding.inPair ? fmt::format("(x, {})", name) : std::string(name)));
    offerRebinding(checker, error, rebinding, name);
  }
}

void reportUnused(Checker& checker, LocalId local) {
  const Local& variable = checker.program.locals[local];
  const std::string_view name = checker.text(variable.name);
  const std::string type = quote(checker, variable.type);
  Diagnostic& error = checker.report(
      Code::UnusedLinear, checker.span(variable.pattern),
      checker.isSession(variable.type)
          ? fmt::format("The channel `{}` is left unfinished: {} remains of its protocol.", name, type)
          : fmt::format("`{}` is never used, but its type {} is linear.", name, type));
  const std::optional<LocalId> otherEnd = checker.context.states[local].otherEnd;
  if (otherEnd && !checker.context.states[*otherEnd].used) {
    checker.context.states[*otherEnd].excused = true;
    error.label(checker.span(checker.program.locals[*otherEnd].pattern), "so is its other end");
  }
  if (const NodeId hider = checker.context.states[local].hiddenBy; hider != NodeId::None) {
    error.label(checker.span(hider), fmt::format("this new `{}` hides it", name));
  }
  if (otherEnd) {
    error.note(
        "Each end of a new channel needs a process that follows it. Give one end to a new process with "
        "`fork`.");
  } else {
    explainLeftover(checker, error, variable.type, name);
  }
}

void reportDiscarded(Checker& checker, const Discard& dropped) {
  const std::string type = quote(checker, dropped.type);
  Diagnostic& error =
      checker.report(Code::DiscardedLinear, dropped.span,
                     checker.isSession(dropped.type)
                         ? fmt::format("A channel is dropped here while {} remains of its protocol.", type)
                         : fmt::format("A value is dropped here, but its type {} is linear.", type));
  const std::optional<TypeId> function = exposeAs(checker, dropped.type, Form::Function);
  if (function) {
    error.note(awaitedArgument(checker, *function));
  } else {
    explainLeftover(checker, error, dropped.type,
                    dropped.channel ? nameOfLocal(checker, *dropped.channel) : "c");
  }
}

void reportUneven(Checker& checker, LocalId local, Span branch) {
  const TypeId type = checker.program.locals[local].type;
  const std::string_view name = nameOfLocal(checker, local);
  Diagnostic& error =
      checker.report(Code::UnevenBranches, firstLineOf(checker, branch),
                     fmt::format("This branch does not use `{}`, though another branch does.", name));
  error.label(checker.context.states[local].use, fmt::format("`{}` is used here", name));
  error.note(checker.isSession(type)
                 ? fmt::format("Whichever branch runs must finish the protocol {}.", quote(checker, type))
                 : fmt::format("Its type {} is linear, so it must be used whichever branch runs.",
                               quote(checker, type)));
}

void explainCapture(const Checker& checker, Diagnostic& error) {
  error.note(
      fmt::format("A function with `->` may be called many times, or never. One that holds a linear value "
                  "must be called exactly once, which `{}` says.",
                  checker.rules.linearArrow));
}

void reportCaptured(Checker& checker, LocalId local, Span use) {
  const std::string_view name = nameOfLocal(checker, local);
  Diagnostic& error =
      checker.report(Code::CapturedLinear, use,
                     fmt::format("`{}` is linear, so an unrestricted function cannot capture it.", name));
  explainCapture(checker, error);
  std::vector<Edit> edits;
  bool mendable = true;
  for (Closure& closure : checker.context.closures) {
    if (indexOf(local) >= closure.firstLocal) continue;
    closure.captured = true;
    mendable &= closure.arrow != NodeId::None;
    for (const NodeId arrow : {closure.arrow, closure.expectedArrow}) {
      const auto same = [&](const Edit& edit) { return edit.span == checker.span(arrow); };
      if (arrow == NodeId::None || std::any_of(edits.begin(), edits.end(), same)) continue;
      edits.push_back(makeLinear(checker, arrow));
      if (arrow == closure.arrow)
        error.label(checker.span(arrow), "this arrow makes the function unrestricted");
    }
  }
  if (mendable)
    error.fix(fmt::format("Make the arrow linear: `{}`", checker.rules.linearArrow), std::move(edits));
}

}  // namespace parley::check
