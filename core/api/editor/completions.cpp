#include <algorithm>
#include <cctype>
#include <unordered_set>

#include "api/editor.h"
#include "api/lookup.h"
#include "api/unfinished.h"
#include "types/print.h"

namespace parley {
namespace {

constexpr uint32_t longestDetail = 120;

bool isOperatorName(std::string_view name) {
  return std::ispunct(static_cast<unsigned char>(name.front())) != 0 && name.front() != '_';
}

// Gathers completions, the first of each name.
class Completer {
 public:
  Completer(Analysis& analysis, uint32_t offset, Cursor::Place place)
      : analysis_(analysis),
        offset_(offset),
        place_(place),
        program_(analysis.checked().program()),
        tree_(analysis.tree()),
        types_(analysis.checked().types()),
        around_(nodesAround(analysis, offset)),
        locals_(availableLocals(program_, offset)) {}

  // Whether the checker got as far as the cursor.
  bool knowsEnough() const {
    if (place_ == Cursor::Place::Label) return selectedChannel() != TypeId::Error;
    if (startsArm() || around_.size() <= 1) return false;
    const NodeKind outermost = tree_[around_.front()].kind;
    return (outermost == NodeKind::Clause || outermost == NodeKind::Function || outermost == NodeKind::Let ||
            outermost == NodeKind::Mutual) &&
           tree_[around_.back()].kind != NodeKind::Error;
  }

  std::vector<Completion> complete() {
    if (place_ != Cursor::Place::Label) {
      if (startsArm()) addMissingArms();
      if (found_.empty()) addNames();
    } else if (const TypeId channel = selectedChannel(); channel != TypeId::Error) {
      addLabels(channel, Direction::Out);
    } else {
      addLabelsOfLocals();
    }
    return std::move(found_);
  }

 private:
  bool isFreeST5() const { return analysis_.dialect() == Dialect::FreeST5; }
  bool startsArm() const { return place_ == Cursor::Place::Arm || place_ == Cursor::Place::Offer; }

  void addNames() {
    const auto isType = [&](NodeId node) {
      const NodeKind kind = tree_[node].kind;
      return kind >= NodeKind::TypeName && kind <= NodeKind::VoidType && kind != NodeKind::Field;
    };
    const bool inType = place_ == Cursor::Place::Type || std::any_of(around_.begin(), around_.end(), isType);
    if (!inType) addValues();
    addTypes();
    if (isFreeST5()) {
      addWords(Completion::Is::Keyword, {"forall", "exists", "Dual", "Void"});
    } else {
      addWords(Completion::Is::Keyword, {"forall", "rec", "dualof"});
    }
    if (inType) return;
    addWords(Completion::Is::Keyword,
             {"let", "in", "if", "then", "else", "case", "of", "select", "type", "data"});
    if (isFreeST5()) {
      addWords(Completion::Is::Keyword, {"where", "mutual", "channel", "select_", "sendType", "receiveType"});
    } else if (analysis_.dialect() == Dialect::FreeST3) {
      addWords(Completion::Is::Keyword, {"match", "with", "otherwise", "import", "module", "where"});
    } else {
      addWords(Completion::Is::Keyword, {"match", "with", "new"});
    }
  }

  // The labels or constructors of what is being taken apart, but for those of the arms above.
  void addMissingArms() {
    const auto node = innermost(NodeKind::Case);
    if (node == around_.rend()) return;
    for (const NodeId arm : tree_.children(*node).subspan(1)) {
      const NodeId pattern = tree_.child(arm, 0);
      if (tree_[pattern].kind == NodeKind::ConstructorPattern ||
          tree_[pattern].kind == NodeKind::ChoicePattern)
        seen_.insert(analysis_.names().text(tree_[tree_.child(pattern, 0)].name));
    }
    const TypeId type = types_.expose(recordedType(program_, tree_.child(*node, 0)));
    addLabels(type, Direction::In);
    if (isFreeST5() && place_ == Cursor::Place::Arm) {
      for (Completion& label : found_) label.label.insert(0, types_.form(type) == Form::Shared ? "*&" : "&");
    }
    if (types_.form(type) == Form::Variant) {
      for (const Field& field : types_.fields(type)) add(field.label, Completion::Is::Label, field.type);
    }
    for (const ConstructorInfo& constructor : program_.constructors) {
      if (type != TypeId::Error && types_.headOf(constructor.dataType) == types_.headOf(type))
        add(constructor.name, Completion::Is::Constructor, constructor.type);
    }
  }

  std::vector<NodeId>::const_reverse_iterator innermost(NodeKind kind) const {
    return std::find_if(around_.rbegin(), around_.rend(),
                        [&](NodeId node) { return tree_[node].kind == kind; });
  }

  // The type of what the `select` at the cursor is applied to, directly or by a pipeline.
  TypeId selectedChannel() const {
    const auto select = innermost(NodeKind::Select);
    if (select == around_.rend()) return TypeId::Error;
    for (const ChannelStep& step : program_.channelSteps) {
      if (step.site == *select) return step.before;
    }
    const NodeId parent = select[1];
    const auto parts = tree_.children(parent);
    const auto own = std::find(parts.begin(), parts.end(), *select);
    if (tree_[parent].kind == NodeKind::Apply && own == parts.begin())
      return recordedType(program_, parts[1]);
    if (tree_[parent].kind == NodeKind::Pipeline && own == parts.begin() + 1)
      return recordedType(program_, parts[0]);
    return TypeId::Error;
  }

  void add(std::string_view label, Completion::Is is, TypeId detail = TypeId::Error) {
    if (label.empty() || isOperatorName(label) || label.ends_with("'_") || !seen_.insert(label).second)
      return;
    found_.push_back({std::string(label), is});
    if (detail != TypeId::Error)
      found_.back().detail = print(types_, detail, Placement::Alone, longestDetail);
  }

  void add(Symbol name, Completion::Is is, TypeId detail) { add(analysis_.names().text(name), is, detail); }

  void addWords(Completion::Is is, std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) add(word, is);
  }

  void addLabels(TypeId channel, Direction direction) {
    Step step = types_.step(channel);
    if (types_.form(step.head) == Form::Shared) step = {types_.left(step.head), step.head};
    if (types_.form(step.head) != Form::Choice || types_.direction(step.head) != direction) return;
    for (const Field& branch : types_.fields(step.head))
      add(branch.label, Completion::Is::Label, types_.sequence(branch.type, step.rest));
  }

  void addLabelsOfLocals() {
    std::unordered_set<Symbol> hiding;
    for (auto id = locals_.rbegin(); id != locals_.rend(); ++id) {
      if (hiding.insert(program_.locals[*id].name).second)
        addLabels(program_.locals[*id].type, Direction::Out);
    }
  }

  void addValue(Symbol name, TypeId type) {
    const Form form = types_.form(types_.expose(type));
    add(name,
        form == Form::Function || form == Form::Forall ? Completion::Is::Function : Completion::Is::Variable,
        type);
  }

  // In FreeST 5 a function is in scope from its definition or `mutual` on, and a value after its own.
  bool isDefinedByNow(const Global& global) const {
    const bool isValue = global.initialiser != NodeId::None;
    const Span definition = tree_[isValue                  ? global.initialiser
                                  : global.clauses.empty() ? global.binder
                                                           : global.clauses[0]]
                                .span;
    if (!isInMainFile(analysis_, definition)) return true;
    if (isValue) return definition.end < offset_;
    return definition.begin <= (around_.empty() ? offset_ : tree_[around_.front()].span.end);
  }

  void addValues() {
    for (auto id = locals_.rbegin(); id != locals_.rend(); ++id)
      addValue(program_.locals[*id].name, program_.locals[*id].type);

    // The program's declarations come after the library's, and hide them.
    for (uint32_t index = program_.globals.size(); index-- > 0;) {
      const Global& global = program_.globals[GlobalId{index}];
      if (isFreeST5() && !global.inLibrary) {
        if (isDefinedByNow(global)) addValue(global.name, global.type);
      } else if (isFreeST5() || analysis_.checked().findGlobal(global.name) == GlobalId{index}) {
        addValue(global.name, analysis_.checked().typeOf(GlobalId{index}));
      }
    }
    for (uint32_t index = program_.constructors.size(); index-- > 0;) {
      const ConstructorInfo& constructor = program_.constructors[ConstructorId{index}];
      add(constructor.name, Completion::Is::Constructor, constructor.type);
    }
  }

  // In FreeST 5 a type variable can be named only under its Binder.
  void addTypeParameters(NodeId node) {
    for (NodeId part : tree_.children(node)) {
      if (tree_[part].kind == NodeKind::TypeParameter) part = tree_.child(part, 0);
      const bool isVariable = tree_[part].kind == NodeKind::Binder &&
                              recordedReferent(program_, part).is == Referent::Is::TypeVariable;
      if (isVariable && tree_[part].name != Symbol::None)
        add(tree_[part].name, Completion::Is::Type, TypeId::Error);
    }
  }

  void addTypes() {
    // A constructor and a type may share a name.
    seen_.clear();
    for (uint32_t index = program_.typeDecls.size(); index-- > 0;) {
      const TypeDeclInfo& declared = program_.typeDecls[TypeDeclId{index}];
      const bool isData = types_.form(declared.type) == Form::Data;
      add(declared.name, Completion::Is::Type,
          types_.isOperator(declared.type) ? types_.kindOf(declared.type)
          : isData                         ? TypeId::Error
                                           : types_.unfold(declared.type));
    }
    for (const LocalId id : locals_) {
      for (const TypeId variable : types_.freeVariables(program_.locals[id].type)) {
        if (!isFreeST5()) add(types_.name(variable), Completion::Is::Type, TypeId::Error);
      }
    }
    for (const NodeId node : around_) addTypeParameters(node);
    addWords(Completion::Is::Type, {"Int", "Bool", "Char", "String", "Skip"});
    if (analysis_.dialect() != Dialect::FreeST2) {
      addWords(Completion::Is::Type, {"Float", "Close", "Wait"});
    } else {
      addWords(Completion::Is::Type, {"LinUnit"});
    }
  }

  Analysis& analysis_;
  uint32_t offset_;
  Cursor::Place place_;
  const Program& program_;
  const Tree& tree_;
  Types& types_;
  std::vector<NodeId> around_;
  std::vector<LocalId> locals_;
  std::unordered_set<std::string_view> seen_;
  std::vector<Completion> found_;
};

}  // namespace

std::vector<Completion> completionsAt(Analysis& analysis, Position position) {
  const uint32_t offset = analysis.mainFile().offsetShownAt(position);
  const Cursor cursor = readCursor(analysis.mainFile(), offset, analysis.dialect());
  if (cursor.place == Cursor::Place::Prose) return {};
  Completer completer(analysis, offset, cursor.place);
  if (completer.knowsEnough() || cursor.finished.empty()) return completer.complete();
  // What is being typed seldom parses, so ask about a copy in which the declaration is brought to an end.
  Analysis copy(cursor.finished, {.dialect = analysis.dialect(), .infer = analysis.infers()});
  std::vector<Completion> found =
      Completer(copy, copy.mainFile().base + cursor.wordStart, cursor.place).complete();
  // The word that the copy has for what is missing may stand where it defines a name.
  if (analysis.mainFile().text.find("hole") == std::string::npos)
    std::erase_if(found, [](const Completion& completion) { return completion.label == "hole"; });
  return found;
}

}  // namespace parley
