#pragma once

#include <optional>
#include <vector>

#include "check/program.h"
#include "source/id.h"
#include "source/names.h"

namespace parley::check {

// A table from names to ids, as dense as symbols are.
template <typename Id>
class SymbolTable {
 public:
  std::optional<Id> find(Symbol name) const {
    return indexOf(name) < entries_.size() ? entries_[indexOf(name)] : std::nullopt;
  }
  void set(Symbol name, std::optional<Id> id) {
    if (indexOf(name) >= entries_.size()) entries_.resize((size_t{indexOf(name)} * 2) + 1);
    entries_[indexOf(name)] = id;
  }
  void collectNames(std::vector<Symbol>& names) const {
    for (uint32_t index = 0; index < entries_.size(); ++index) {
      if (entries_[index]) names.push_back(static_cast<Symbol>(index));
    }
  }

 private:
  std::vector<std::optional<Id>> entries_;
};

// Top-level names of one sort. The program's hide the library's, but not from the library itself.
template <typename Id>
struct Namespace {
  SymbolTable<Id> library;
  SymbolTable<Id> exported;  // the library's without its private names
  SymbolTable<Id> own;

  SymbolTable<Id>& layer(bool inLibrary) { return inLibrary ? library : own; }
  void declare(Symbol name, std::string_view text, Id id, bool inLibrary) {
    layer(inLibrary).set(name, id);
    if (inLibrary && !text.ends_with("'_")) exported.set(name, id);
  }
  std::optional<Id> find(Symbol name, bool fromLibrary) const {
    if (fromLibrary) return library.find(name);
    const std::optional<Id> found = own.find(name);
    return found ? found : exported.find(name);
  }
  std::vector<Symbol> visibleNames() const {
    std::vector<Symbol> names;
    own.collectNames(names);
    exported.collectNames(names);
    return names;
  }
};

struct TopLevel {
  Namespace<GlobalId> values;
  Namespace<ConstructorId> constructors;
  Namespace<TypeDeclId> typeNames;
  SymbolTable<TypeId> baseTypes;
  SymbolTable<bool> faultyNames;  // those of broken declarations, and constructors declared twice
};

}  // namespace parley::check
