// Linear values that are used twice, or not at all.
#include <algorithm>

#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

std::string_view nameOfLocal(const Explainer& explainer, LocalId local) {
  return explainer.text(explainer.program.locals[local].name);
}

Span firstLineOf(const Explainer& explainer, Span span) {
  const size_t newline = explainer.sources.text(span).find('\n');
  return newline == std::string_view::npos ? span
                                           : Span{span.begin, span.begin + static_cast<uint32_t>(newline)};
}

// Edits that give the rest of the channel its old name, where it was dropped.
std::vector<Edit> rebindEdits(const Explainer& explainer, const Rebinding& rebinding, std::string_view name) {
  if (explainer.tree[rebinding.pattern].kind == NodeKind::WildcardPattern) {
    return {{explainer.span(rebinding.pattern),
             rebinding.inPair ? fmt::format("(_, {})", name) : std::string(name)}};
  }
  if (explainer.tree[rebinding.step].kind != NodeKind::Discard) return {};
  const Span value = explainer.span(explainer.tree.child(rebinding.step, 0));
  const std::string_view gap = explainer.sources.text({value.end, rebinding.next.begin});
  const size_t semicolon = gap.find_first_not_of(" \t\n");
  if (semicolon == std::string_view::npos || gap[semicolon] != ';') return {};
  return {{value.start(),
           rebinding.inPair ? fmt::format("let (_, {}) = ", name) : fmt::format("let {} = ", name)},
          {{value.end, value.end + static_cast<uint32_t>(semicolon) + 1},
           semicolon + 1 == gap.size() ? " in " : " in"}};
}

void offerRebinding(const Explainer& explainer, Diagnostic& error, const Rebinding& rebinding,
                    std::string_view name) {
  std::vector<Edit> edits = rebindEdits(explainer, rebinding, name);
  if (!edits.empty()) error.fix(fmt::format("Bind the rest of the channel to `{}`", name), std::move(edits));
}

std::string whyLinear(Explainer& explainer, TypeId type) {
  Types& types = explainer.types;
  const TypeId exposed = types.expose(type);
  if (types.form(exposed) == Form::Variable) {
    return fmt::format("{} may stand for a linear type, whose values are used exactly once.",
                       quote(explainer, type));
  }
  if (explainer.isSession(type))
    return "A channel is linear: each step of its protocol is taken exactly once.";
  if (types.form(exposed) == Form::Function) {
    return fmt::format("A function with `{}` in its type is called exactly once.", linearArrow(explainer));
  }
  return fmt::format("The type {} is linear, so each of its values is used exactly once.",
                     quote(explainer, type));
}

void explainLeftover(Explainer& explainer, Diagnostic& error, TypeId type, std::string_view name) {
  const bool isChannel =
      explainer.isSession(type) && explainer.types.form(explainer.types.expose(type)) != Form::Variable;
  error.note(isChannel ? adviceOn(explainer, type, name) : whyLinear(explainer, type));
}

void explainCapture(const Explainer& explainer, Diagnostic& error) {
  error.note(
      fmt::format("A function with `->` may be called many times, or never. One that holds a linear value "
                  "must be called exactly once, which `{}` says.",
                  linearArrow(explainer)));
}

// A loop over a list whose body uses a channel is one mistake, though the library's function objects too.
void explainIteration(Explainer& explainer, Diagnostic& error, const fault::Captured& captured) {
  const NodeId callee = explainer.origins.writtenPart(explainer.origins.parent(captured.closures[0].lambda),
                                                      NodeKind::Apply, 0);
  const std::string_view name = explainer.nameOf(callee);
  if (name != "map" && name != "times" && name != "parallel" && name != "repeat") return;
  error.note(name == "parallel"
                 ? "Several processes can use only a shared channel, whose type starts with `*`."
                 : "To use a channel again and again, pass it from call to call in a recursive function.");
  explainer.symptoms.isFirstAbout(captured.local);
  for (Finding& earlier : explainer.findings.all) {
    const auto* kind = earlier.fault->as<fault::ArgumentKind>();
    if (kind != nullptr && kind->written == callee) explainer.findings.supersede(earlier);
  }
}

// The arrows to make linear so that a lambda may capture: its own, and the one in the type expected of it.
// None if that would not help.
std::vector<NodeId> arrowsOf(Explainer& explainer, const Closure& closure) {
  const NodeId own = closure.arrow;
  if (own == NodeId::None) return {};
  if (!closure.expected || explainer.types.kind(closure.expected->type).isLinear()) return {own};
  const NodeId expected = explainer.origins.writtenPart(
      explainer.origins.writtenExpectation(closure.lambda, *closure.expected), NodeKind::FunctionType, 1);
  return expected == NodeId::None ? std::vector<NodeId>{} : std::vector{own, expected};
}

}  // namespace

void explain(Explainer& explainer, const fault::UsedTwice& twice) {
  const LocalId local = twice.local;
  const Span first = explainer.span(twice.first);
  const Span use = explainer.at->span;
  explainer.doubt();
  if (!explainer.symptoms.isFirstAbout(local) || explainer.symptoms.followsBrokenPattern(use)) return;
  const std::string_view name = nameOfLocal(explainer, local);
  const bool inOrder = first.begin <= use.begin;
  Diagnostic& error =
      explainer.error(Code::UsedTwice, inOrder ? use : first,
                      fmt::format("`{}` is used a second time here, but it is linear.", name));
  error.label(inOrder ? first : use, "its first use, which uses it up");
  const Rebinding rebinding = explainer.origins.rebindingAfter(twice.first);
  if (rebinding.step == NodeId::None) {
    error.note(whyLinear(explainer, explainer.program.locals[local].type));
  } else if (const std::optional<LocalId> pair = localAt(explainer, rebinding.pattern);
             pair && rebinding.inPair) {
    const std::string pattern = fmt::format("({}, {})", explainer.nameOf(rebinding.pattern), name);
    error.note("The operation gave a pair: the value, and the rest of the channel.");
    error.fix(fmt::format("Take the pair apart as `{}`", pattern),
              {{explainer.span(rebinding.pattern), pattern}});
    explainer.symptoms.spoil(*pair);
  } else if (explainer.tree[rebinding.pattern].kind == NodeKind::VariablePattern) {
    const std::string_view successor = explainer.nameOf(rebinding.pattern);
    error.note(fmt::format(
        "Each operation uses up a channel and gives back the rest of it, which is now called `{}`.",
        successor));
    error.fix(fmt::format("Use `{}`", successor), {{use, std::string(successor)}});
  } else {
    error.note(fmt::format(
        "Each operation uses up a channel and gives back the rest of it. Keep that, as in `let {} = "
        "… in`.",
        rebinding.inPair ? fmt::format("(x, {})", name) : std::string(name)));
    offerRebinding(explainer, error, rebinding, name);
  }
}

void explain(Explainer& explainer, const fault::Unused& unused) {
  const LocalId local = unused.local;
  const Local& variable = explainer.program.locals[local];
  const Symptoms& symptoms = explainer.symptoms;
  const bool isGlobal = globalAt(explainer, variable.pattern).has_value();
  if ((isGlobal ? symptoms.isDoubted() : symptoms.isDoubtedSince(local)) || symptoms.isExcused(local) ||
      symptoms.isSpoiled(local)) {
    return;
  }
  const std::string_view name = explainer.text(variable.name);
  const std::string type = quote(explainer, variable.type);
  Diagnostic& error = explainer.report(
      Code::UnusedLinear, explainer.span(variable.pattern),
      explainer.isSession(variable.type)
          ? fmt::format("The channel `{}` is left unfinished: {} remains of its protocol.", name, type)
          : fmt::format("`{}` is never used, but its type {} is linear.", name, type));
  const std::optional<LocalId> otherEnd = explainer.origins.otherEnd(local);
  if (otherEnd && !explainer.origins.isEverUsed(*otherEnd)) {
    explainer.symptoms.isFirstAbout(*otherEnd);
    error.label(explainer.span(explainer.program.locals[*otherEnd].pattern), "so is its other end");
  }
  if (const NodeId hider = explainer.origins.hiderOf(local); hider != NodeId::None) {
    error.label(explainer.span(hider), fmt::format("this new `{}` hides it", name));
  }
  if (otherEnd) {
    error.note(
        "Each end of a new channel needs a process that follows it. Give one end to a new process with "
        "`fork`.");
  } else {
    explainLeftover(explainer, error, variable.type, name);
  }
}

void explain(Explainer& explainer, const fault::Dropped& dropped) {
  const bool isPattern = explainer.tree[dropped.node].kind == NodeKind::WildcardPattern;
  if (explainer.symptoms.isSpoiled(isPattern ? explainer.origins.valueOf(dropped.node) : dropped.node))
    return;
  const std::optional<LocalId> channel = explainer.tree[dropped.node].kind == NodeKind::Name
                                             ? std::nullopt
                                             : explainer.origins.channelOf(dropped.node);
  const std::string type = quote(explainer, dropped.type);
  Diagnostic& error =
      explainer.report(Code::DiscardedLinear, explainer.at->span,
                       explainer.isSession(dropped.type)
                           ? fmt::format("A channel is dropped here while {} remains of its protocol.", type)
                           : fmt::format("A value is dropped here, but its type {} is linear.", type));
  const std::optional<TypeId> function = exposeAs(explainer, dropped.type, Form::Function);
  if (function) {
    error.note(awaitedArgument(explainer, *function));
  } else {
    explainLeftover(explainer, error, dropped.type, channel ? nameOfLocal(explainer, *channel) : "c");
  }
}

void explain(Explainer& explainer, const fault::UnevenUse& uneven) {
  const LocalId local = uneven.local;
  if (!explainer.symptoms.isFirstAbout(local) || explainer.symptoms.isDoubtedWithin(uneven.branches) ||
      explainer.symptoms.isSpoiled(local)) {
    return;
  }
  const TypeId type = explainer.program.locals[local].type;
  const std::string_view name = nameOfLocal(explainer, local);
  Diagnostic& error =
      explainer.report(Code::UnevenBranches, firstLineOf(explainer, explainer.at->span),
                       fmt::format("This branch does not use `{}`, though another branch does.", name));
  error.label(explainer.span(uneven.use), fmt::format("`{}` is used here", name));
  error.note(explainer.isSession(type)
                 ? fmt::format("Whichever branch runs must finish the protocol {}.", quote(explainer, type))
                 : fmt::format("Its type {} is linear, so it must be used whichever branch runs.",
                               quote(explainer, type)));
}

void explain(Explainer& explainer, const fault::Captured& captured) {
  if (explainer.symptoms.isSpoiled(captured.local)) return;
  Diagnostic& error =
      explainer.report(Code::CapturedLinear, explainer.at->span,
                       fmt::format("`{}` is linear, so an unrestricted function cannot capture it.",
                                   nameOfLocal(explainer, captured.local)));
  const Closure& innermost = captured.closures.back();
  const std::string_view name = nameOfLocal(explainer, captured.local);
  const NodeId parameter = explainer.program.locals[captured.local].pattern;
  if (innermost.multiplicity != TypeId::Many) {
    error.message = fmt::format("`{}` may be linear, so a function with the arrow `-{}->` cannot hold it.",
                                name, sourceText(explainer, innermost.multiplicity));
    error.note("An arrow is at least as linear as each value that its function holds.");
  } else if (innermost.lambda == NodeId::None && explainer.current() &&
             explainer.current() == explainer.origins.definitionAt(explainer.span(parameter).begin)) {
    error.span = explainer.span(parameter);
    error.message = fmt::format(
        "`{}` is linear, so the function that holds it while waiting for the next argument must be linear "
        "too.",
        name);
    explainCapture(explainer, error);
  } else {
    explainCapture(explainer, error);
  }
  std::vector<Edit> edits;
  std::set<NodeId> labelled;
  explainIteration(explainer, error, captured);
  bool mendable = true;
  for (const Closure& closure : captured.closures) {
    const std::vector<NodeId> arrows = arrowsOf(explainer, closure);
    mendable &= !arrows.empty();
    for (const NodeId arrow : arrows) {
      const auto same = [&](const Edit& edit) { return edit.span == explainer.span(arrow); };
      if (std::any_of(edits.begin(), edits.end(), same)) continue;
      edits.push_back(makeLinear(explainer, arrow));
    }
    if (closure.arrow != NodeId::None && !explainer.inLibrary(closure.arrow) &&
        labelled.insert(closure.arrow).second) {
      error.label(explainer.span(closure.arrow), closure.multiplicity == TypeId::Many
                                                     ? "this arrow makes the function unrestricted"
                                                     : "this arrow may make the function unrestricted");
    }
  }
  if (mendable)
    error.fix(fmt::format("Make the arrow linear: `{}`", linearArrow(explainer)), std::move(edits));
}

void explain(Explainer& explainer, const fault::HeldParameter& held) {
  const Span where = explainer.at->span;
  Diagnostic& error = explainer.report(held.tolerated ? Code::BeyondThePaper : Code::CapturedLinear, where,
                                       fmt::format("{} is linear, so the function that holds it while "
                                                   "waiting for the next argument must be linear too.",
                                                   quoteSource(explainer, where, "This parameter")));
  if (held.tolerated) {
    error.note("FreeST 2 accepts this, and it does no harm here, as no call keeps a linear value waiting.");
  } else {
    explainCapture(explainer, error);
  }
  const std::vector<NodeId> arrows = explainer.origins.writtenSignature(held.function).arrows;
  std::vector<Edit> edits;
  for (const uint32_t index : held.unrestrictedArrows) {
    if (arrows[index] == NodeId::None) break;
    if (edits.empty()) error.label(explainer.span(arrows[index]), "this arrow is unrestricted");
    edits.push_back(makeLinear(explainer, arrows[index]));
  }
  if (held.partialCall) error.label(*held.partialCall, "here it does not get all its arguments at once");
  if (edits.size() == held.unrestrictedArrows.size())
    error.fix(fmt::format("Make the arrow linear: `{}`", linearArrow(explainer)), std::move(edits));
}

void explain(Explainer& explainer, const fault::LinearSelfCall& call) {
  if (!explainer.symptoms.isFirst(Code::UsedTwice, call.function)) return;
  const Global& global = explainer.program.definition(call.function);
  const std::string_view name = explainer.text(global.name);
  const auto isItself = [&](const Local& local) { return local.pattern == global.binder; };
  const auto& locals = explainer.program.locals;
  const LocalId itself{
      static_cast<uint32_t>(std::find_if(locals.begin(), locals.end(), isItself) - locals.begin())};
  if (call.tolerated) {
    explainer
        .report(Code::BeyondThePaper, explainer.at->span,
                fmt::format("`{}` calls itself, though its type says that it is called only once.", name))
        .label(explainer.span(global.signature), "its first arrow is linear")
        .note("FreeST 2 accepts this. A function that is called more than once should start with `->`.");
  } else if (explainer.symptoms.isFirstAbout(itself)) {
    explainer
        .error(Code::UsedTwice, explainer.at->span,
               fmt::format("`{}` is linear, so it is used exactly once and cannot call on itself.", name))
        .label(explainer.span(global.signature), "its type is linear");
  }
}

void explain(Explainer& explainer, const fault::LinearInMutual& linear) {
  const Global& function = explainer.program.definition(linear.function);
  explainer
      .error(Code::UsedTwice, explainer.at->span,
             fmt::format("`{}` is linear, but the functions of a `mutual` may be called any number of times.",
                         explainer.text(function.name)))
      .label(explainer.span(explainer.lastChild(function.signature)), "this type should start with `->`");
}

void explain(Explainer& explainer, const fault::SpentBeforeGuard& spent) {
  if (!explainer.symptoms.isFirstAbout(spent.local)) return;
  const std::string_view name = nameOfLocal(explainer, spent.local);
  Diagnostic& error = explainer.error(
      Code::LinearInGuard, explainer.at->span,
      spent.inWhere
          ? fmt::format("`{}` is linear, so this `where` cannot handle it before a guard has held.", name)
          : fmt::format("`{}` is linear, so a guard cannot use it.", name));
  error.note(spent.inWhere
                 ? "If no guard holds, the next clause is tried. End the guards with `| otherwise`, or "
                   "move this into a `let` after the guard."
                 : "If the guard fails, the value is gone for what comes next. Use `if` instead.");
}

void explain(Explainer& explainer, const fault::Copied& copied) {
  explainer
      .error(Code::UsedTwice, explainer.at->span,
             fmt::format("`@` gives this value a name and takes it apart too, but its type {} is linear.",
                         quote(explainer, copied.type)))
      .note("A linear value is used exactly once. Keep the name or the pattern.");
}

void explain(Explainer& explainer, const fault::LinearFork& /*fork*/) {
  explainer
      .report(Code::BeyondThePaper, explainer.at->span,
              "At this type `fork` can drop a linear value, such as an unfinished channel.")
      .note("FreeST 2 accepts this. In the paper, `fork` has the type `forall a:TU . a -> ()`.");
}

}  // namespace parley::explain
