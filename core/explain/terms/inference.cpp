// What inference could not settle, and types that are given or taken where none has a place.
#include "explain/terms/mismatch.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

std::string variableOf(const Explainer& explainer, TypeId quantifier) {
  return fmt::format("`{}`", explainer.text(explainer.types.name(quantifier)));
}

}  // namespace

void explain(Explainer& explainer, const fault::Unsettled& unsettled) {
  if (explainer.symptoms.isDoubtedWithin(explainer.origins.declarationAround(unsettled.shown)))
    return explainer.doubt();
  if (reportUnfitChannel(explainer, unsettled.shown)) return;
  const Span where = explainer.at->span;
  const std::string shown = quoteSource(explainer, where, "this");
  if (unsettled.quantifier != TypeId::Error) {
    explainer
        .error(Code::NeedsAnnotation, where,
               fmt::format("Nothing here tells which type {} stands for in {}.",
                           variableOf(explainer, unsettled.quantifier), shown))
        .note("Write that type after `@`. Put `@_` for each earlier argument that can be worked out.");
    return;
  }
  explainer.error(Code::NeedsAnnotation, where, fmt::format("Nothing here tells the type of {}.", shown))
      .note("State it, as in `\\(x : Int) -> …`, or give the function a signature.");
}

void explain(Explainer& explainer, const fault::Unwritten& unwritten) {
  const Instantiation& missing = unwritten.instantiation;
  if (!explainer.symptoms.isFirst(Code::MissingTypeArgument, missing.callee)) return;
  explainer
      .report(Code::MissingTypeArgument, explainer.at->span,
              fmt::format("{} needs an argument for {}, as inference is switched off.",
                          capitalised(quoteSource(explainer, explainer.at->span, "this")),
                          variableOf(explainer, missing.quantifier)))
      .note(fmt::format("It would be {}. `parley annotate` writes all of them in.",
                        quote(explainer, missing.argument)));
}

void explain(Explainer& explainer, const fault::Escapes& escape) {
  // After an error, a quantifier that inference went under may not have been opened.
  const bool mayFollow = escape.isArgument &&
                         explainer.symptoms.isDoubtedWithin(explainer.origins.declarationAround(escape.node));
  if (mayFollow || !explainer.symptoms.isFirst(Code::EscapingType, escape.variable)) return explainer.doubt();
  const std::string variable = quote(explainer, escape.variable);
  const std::string subject = escape.type == escape.variable ? "which" : "but " + variable;
  explainer
      .error(Code::EscapingType, explainer.at->span,
             escape.isArgument ? fmt::format("This would be used at the type {}, {} does not exist yet here.",
                                             quote(explainer, escape.type), subject)
                               : fmt::format("This result has the type {}, {} means nothing outside.",
                                             quote(explainer, escape.type), subject))
      .note(fmt::format(
          "{} is known only from the pattern or parameter that names it to the end of its scope.", variable));
}

void explain(Explainer& explainer, const fault::ExtraTypeParameter& extra) {
  const bool isMultiplicity = explainer.tree[extra.binder].flag;
  explainer
      .error(Code::TooManyParameters, explainer.at->span,
             fmt::format("This parameter takes a {}, but the type {} has no `forall` for it at this place.",
                         isMultiplicity ? "multiplicity" : "type", quote(explainer, extra.type)))
      .note("Each `@a` or `#m` names the next variable of a `forall`, in the order of the type.");
}

void explain(Explainer& explainer, const fault::KeywordWithoutType& bare) {
  const bool isChannel = explainer.tree[bare.keyword].kind == NodeKind::Channel;
  explainer.error(Code::MissingTypeArgument, explainer.at->span,
                  isChannel ? "`channel` needs its protocol, as in `channel @(!Int; Close)`."
                            : "`sendType` needs the type to send, as in `sendType @Int c`.");
}

void explain(Explainer& explainer, const fault::MisplacedPack& pack) {
  if (!pack.expected) {
    explainer.error(Code::NeedsAnnotation, explainer.at->span, "Nothing here tells what this package hides.")
        .note("State its type, as in `(@Int, 1) : (exists a, a)`.");
    return;
  }
  Diagnostic& error = explainer.error(Code::TypeMismatch, explainer.at->span,
                                      fmt::format("This package hides {}, but {} is expected.",
                                                  counted(explainer.tree[pack.pack].childCount - 1, "type"),
                                                  quote(explainer, pack.expected->type)));
  labelOrigin(explainer, error, *pack.expected, NodeId::None);
}

}  // namespace parley::explain
