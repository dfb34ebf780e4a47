// What the checker says of the programs that a page gives, and what follows from that for a block.
#include <algorithm>

#include "api/editor.h"
#include "api/notes/page.h"
#include "source/limits.h"

namespace parley::notes {
namespace {

// FreeST 2 and 3 print only a `main` whose type is written. This has the checker work that type out.
constexpr std::string_view typeProbe = "main : ()\nmain = let it =\n";
constexpr size_t mostUnknownNames = 3;

std::string probedType(Analysis& analysis, const BlockProgram& program) {
  const SourceFile& file = analysis.mainFile();
  const size_t binder = program.text.find(typeProbe, program.own.begin) + typeProbe.find("it =");
  const auto subject = infoAt(analysis, file.position(file.base + static_cast<uint32_t>(binder))).subject;
  return subject ? subject->type.text : "";
}

}  // namespace

Page::Verdict Page::tryOut(const Recipe& recipe) const {
  const BlockProgram program = compose(recipe, declarations_, *blocks_, dialect_, *names_);
  AnalysisOptions options = options_;
  if (program.infer) options.infer = program.infer;
  Analysis analysis(program.text, options);
  const Span file = analysis.mainFile().span();
  Verdict verdict;
  for (const Stretch& stretch : program.stretches) verdict.blocks.push_back(stretch.block);
  for (const Diagnostic& diagnostic : analysis.diagnostics()) {
    const Code code = diagnostic.code;
    const auto origin = program.origin(diagnostic.span.begin - file.begin);
    const bool lacksCases = code == Code::MissingCases || code == Code::MissingLabels;
    bool isAtTopLevel = false;
    for (uint32_t id = 0; origin && (lacksCases || code == Code::UnusedLinear) && id < declarations_.size();
         ++id) {
      forEachMention(declarations_[id], [&](const Mention& mention, const Passage& passage) {
        if (!mention.declares || passage.block != origin->first || !mention.span.touches(origin->second))
          return;
        isAtTopLevel = true;
        if (!lacksCases) verdict.unused.push_back(mention);
        if (lacksCases && declarations_[id].block == recipe.block) verdict.lackingCases.push_back(id);
      });
    }
    verdict.hasSpareClause |= code == Code::UnreachablePattern || code == Code::DuplicateBranch;
    if (severityOf(code) != Severity::Error) continue;
    verdict.checks = false;
    verdict.awaitsSequel &= isAtTopLevel;
    verdict.onlyLacksUses &= isAtTopLevel && !lacksCases;
    verdict.blamesOnlyWrapper &= !origin;
    verdict.isForeign |= code == Code::OtherDialect;
    verdict.hasFreeTypeVariable |= code == Code::UnknownTypeVariable;
    const bool isUnknown =
        code == Code::UnknownName || code == Code::UnknownType || code == Code::UnknownConstructor;
    if (isUnknown && origin && origin->first == recipe.block && verdict.unknown.size() < mostUnknownNames) {
      verdict.unknown.push_back(keyOf(names_->intern(analysis.sources().text(diagnostic.span)),
                                      code == Code::UnknownName   ? Space::Value
                                      : code == Code::UnknownType ? Space::Type
                                                                  : Space::Constructor));
    }
  }
  if (verdict.checks && !recipe.wrappers.empty() && recipe.wrappers[0].before == typeProbe)
    verdict.valueType = probedType(analysis, program);
  return verdict;
}

// Changes the recipe where that makes its program check.
Page::Verdict Page::settle(Recipe& recipe) {
  Verdict verdict = tryOut(recipe);
  if (!verdict.awaitsSequel && recipe.mergesTypes) {
    Recipe apart = recipe;
    apart.mergesTypes = false;
    const auto textOf = [&](const Recipe& one) {
      return compose(one, declarations_, *blocks_, dialect_, *names_).text;
    };
    if (textOf(apart) != textOf(recipe)) {
      Verdict other = tryOut(apart);
      if (other.awaitsSequel) {
        recipe = std::move(apart);
        verdict = std::move(other);
      }
    }
  }
  while (verdict.onlyLacksUses && addUsersOfLinearValues(recipe, verdict)) verdict = tryOut(recipe);
  return verdict;
}

// A block that takes one end of an earlier channel also needs whoever took the other.
bool Page::addUsersOfLinearValues(Recipe& recipe, const Verdict& verdict) {
  const size_t before = recipe.roots.size();
  for (const Mention& value : verdict.unused) {
    for (uint32_t id = recipe.roots[0]; id-- > value.owner + 1;) {
      bool uses = false;
      forEachMention(declarations_[id], [&](const Mention& mention, const Passage&) {
        uses |= mention.owner == value.owner && mention.key == value.key;
      });
      const Declaration& user = declarations_[id];
      if (!uses || user.is == Declaration::Is::Expression || !isOffered(id)) continue;
      if (std::count(recipe.roots.begin(), recipe.roots.end(), id) == 0) recipe.roots.push_back(id);
      break;
    }
  }
  return recipe.roots.size() > before;
}

Page::Verdict Page::evaluate(Entry& entry) {
  Recipe& recipe = entry.recipe;
  if (dialect_ != Dialect::FreeST5) {
    recipe.wrappers = {{std::string(typeProbe), "\n  in ()"}};
    Verdict probed = settle(recipe);
    if (probed.valueType.empty()) return probed;
    entry.showsValue = probed.valueType != "()";
    recipe.wrappers[0] = {"main : " + probed.valueType + "\nmain =\n", ""};
    return settle(recipe);
  }
  const std::vector<uint32_t> expressions = recipe.roots;
  const Wrapper wrappers[] = {{"_ = ((\n", "\n  ) : ())"}, {"_ = print (\n", "\n  )"}, {"it =\n", ""}};
  for (const uint32_t expression : expressions) {
    Recipe alone{.block = recipe.block, .roots = {expression}, .onlyExpressions = true};
    for (const Wrapper& wrapper : wrappers) {
      alone.wrappers = {wrapper};
      if (settle(alone).awaitsSequel) break;
    }
    recipe.wrappers.push_back(alone.wrappers[0]);
  }
  return settle(recipe);
}

// Such as `x`, `xs`, `T'` or `expr1`.
bool Page::hasPlaceholder(const Declaration& expression) const {
  const std::vector<Mention>& mentions = expression.definition[0].mentions;
  return std::any_of(mentions.begin(), mentions.end(), [&](const Mention& mention) {
    const std::string_view name = names_->text(symbolOf(mention.key));
    const size_t letters = name.find_last_not_of('\'') + 1;
    return mention.owner == nowhere && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
           (letters <= 2 || std::isdigit(static_cast<unsigned char>(name[letters - 1])) != 0);
  });
}

bool Page::isFragment(const Outline& outline, const Entry& entry, const Verdict& verdict) const {
  using Is = Declaration::Is;
  if (outline.isSketch) return true;
  bool meansToDefine = outline.isCutShort || (*blocks_)[entry.recipe.block].text.size() > limits::sourceBytes;
  size_t expressions = 0;
  for (const uint32_t id : entry.recipe.roots) {
    const Declaration& declaration = declarations_[id];
    if (declaration.block != entry.recipe.block || declaration.isQuotation) continue;
    if (declaration.is == Is::Expression) {
      if (++expressions > entry.recipe.wrappers.size() || hasPlaceholder(declaration)) return true;
      continue;
    }
    const bool hasOwnSignature = !declaration.signature.empty() && declaration.lender == nowhere;
    // Some of a function's clauses, under a signature from further up, are a step in showing it.
    const bool isPart = declaration.lender != nowhere && declaration.lacksCases && !verdict.checks;
    const bool isWhole = verdict.checks && !declaration.lacksCases && !declaration.onlyCallsItself;
    if (isPart || (isRestatement(declaration) && !isWhole)) continue;
    meansToDefine |= verdict.checks || declaration.is == Is::Import || declaration.startsAsDefinition ||
                     (hasOwnSignature && declaration.is != Is::Signature);
  }
  if (expressions == 0) return !meansToDefine;
  return !verdict.checks &&
         (outline.mayBeATyping || verdict.blamesOnlyWrapper || verdict.hasFreeTypeVariable);
}

}  // namespace parley::notes
