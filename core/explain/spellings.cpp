#include "explain/spellings.h"

#include <fmt/format.h>

#include <algorithm>

#include "source/sorting.h"

namespace parley::explain {

Spellings::Spellings(const Origins& origins, const TypeBinders& binders)
    : origins_(origins), subject_(origins.subject()), binders_(binders) {
  for (const TypeDeclInfo& declared : subject_.program.typeDecls) {
    if (declared.inLibrary && declared.type != TypeId::Error &&
        subject_.topLevel.typeNames.own.find(declared.name)) {
      renaming_.emplace_back(declared.type, fmt::format("Library.{}", subject_.text(declared.name)));
    }
  }
  hiddenTypes_ = renaming_.size();
}

void Spellings::startAt(Span where) {
  where_ = where;
  inScope_.reset();
  renaming_.resize(hiddenTypes_);
}

bool Spellings::isTaken(TypeId variable, const std::string& text) const {
  const auto isSpelt = [&](const auto& other) { return other.second == text; };
  if (std::any_of(renaming_.begin(), renaming_.end(), isSpelt)) return true;
  const auto binder = std::find_if(inScope_->begin(), inScope_->end(),
                                   [&](NodeId other) { return subject_.nameOf(other) == text; });
  const NodeId own = binders_.nodeOf(subject_.types.name(variable));
  return binder != inScope_->end() && own != NodeId::None && own != *binder &&
         subject_.program.types[*binder] != variable;
}

const Renaming& Spellings::of(TypeId type) {
  constexpr size_t mostVariables = 64;
  if (subject_.types.isClosed(type)) return renaming_;
  if (!inScope_) inScope_ = origins_.typeBindersAt(origins_.nodeAt(where_));
  std::vector<TypeId> variables = subject_.types.freeVariables(type);
  sortStably(variables);
  for (const TypeId variable : variables) {
    const auto isIt = [&](const auto& entry) { return entry.first == variable; };
    if (renaming_.size() > hiddenTypes_ + mostVariables) break;
    if (subject_.types.isUnknown(variable) || std::any_of(renaming_.begin(), renaming_.end(), isIt)) continue;
    std::string text(subject_.text(subject_.types.name(variable)));
    while (isTaken(variable, text)) text += '\'';
    renaming_.emplace_back(variable, std::move(text));
  }
  return renaming_;
}

void Spellings::gloss(Diagnostic& diagnostic) const {
  std::string words = diagnostic.message;
  for (const Label& label : diagnostic.labels) words += label.message;
  for (const std::string& note : diagnostic.notes) words += note;
  for (const auto& entry : renaming_) {
    const auto& [type, text] = entry;
    const Symbol symbol = subject_.types.name(type);
    const std::string_view name = subject_.text(symbol);
    if (text == name) continue;
    std::erase_if(diagnostic.fixes, [&](const Fix& fix) {
      return std::any_of(fix.edits.begin(), fix.edits.end(),
                         [&](const Edit& edit) { return edit.text.find(entry.second) != std::string::npos; });
    });
    if (words.find(text) == std::string::npos) continue;
    const NodeId binder = binders_.nodeOf(symbol);
    if (const std::optional<TypeDeclId> own =
            subject_.topLevel.typeNames.own.find(subject_.names.intern(name))) {
      diagnostic.label(subject_.span(subject_.tree.child(subject_.program.typeDecls[*own].declaration, 0)),
                       fmt::format("this hides the library's `{}`, shown as `{}`", name, text));
    } else if (binder == NodeId::None || subject_.inLibrary(binder)) {
      diagnostic.note(fmt::format("`{}` stands for another variable that is also called `{}`.", text, name));
    } else {
      diagnostic.label(subject_.span(binder),
                       fmt::format("this `{}` is shown as `{}`, to tell it from the other", name, text));
    }
  }
}

}  // namespace parley::explain
