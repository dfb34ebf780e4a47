#include "types/print.h"

#include <algorithm>
#include <forward_list>
#include <vector>

#include "source/sorting.h"
#include "source/utf8.h"
#include "types/kinds.h"

namespace parley {
namespace {

// How tightly a piece of text holds together, loosest first.
enum class Tightness : uint8_t { Arrow, Sequence, Prefix, Atom };

class TypePrinter {
 public:
  TypePrinter(Types& types, TypeId root, const Renaming& renaming)
      : types_(types), root_(root), renaming_(renaming) {}

  std::string run(Tightness place, uint32_t limit) {
    later(root_, place);
    while (!tasks_.empty() && out_.size() <= limit) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      out_ += task.text;
      if (!task.type) continue;
      // A binder's kind is written after its name is chosen, but outside its scope. It binds nothing itself.
      inScope_ = task.binders;
      if (!isKind(*task.type)) binders_.resize(task.binders);
      task.sharesKeyword ? writeBinders(*task.type, "") : write(*task.type, task.place);
    }
    if (out_.size() > limit) cut(limit);
    return std::move(out_);
  }

 private:
  // Some text, and then perhaps a type.
  struct Task {
    std::string_view text;
    std::optional<TypeId> type;
    Tightness place = Tightness::Arrow;
    size_t binders = 0;
    bool sharesKeyword = false;  // a binder that goes on from the one before
  };

  // What is put off last is written first.
  void later(std::string_view text) { tasks_.push_back({text}); }
  void later(TypeId type, Tightness place, std::string_view before = {}) {
    tasks_.push_back({before, type, place, isKind(type) ? inScope_ : binders_.size()});
  }

  void cut(size_t limit) {
    while (limit > 0 && isContinuationByte(out_[limit])) --limit;
    out_.resize(limit);
    out_ += "…";
  }

  std::string_view textOf(Symbol symbol) const { return types_.names().text(symbol); }
  bool isFreest2() const { return types_.dialect() == Dialect::FreeST2; }
  bool isKind(TypeId term) const {
    return types_.form(term) == Form::ProperKind || types_.form(term) == Form::ArrowKind;
  }
  bool isFreest5() const { return types_.dialect() == Dialect::FreeST5; }
  bool isOut(TypeId type) const { return types_.direction(type) == Direction::Out; }

  // The message or choice that `*!T` or `*+{A, B}` repeats, if the rec can be written so.
  std::optional<TypeId> sharedAction(TypeId rec) const {
    if (isFreest2() || types_.kind(rec).isLinear()) return std::nullopt;
    const auto isAgain = [&](TypeId type) {
      return types_.form(type) == Form::Bound && types_.boundIndex(type) == 0;
    };
    const TypeId body = types_.left(rec);
    if (types_.form(body) == Form::Choice) {
      const auto branches = types_.fields(body);
      if (std::all_of(branches.begin(), branches.end(), [&](Field field) { return isAgain(field.type); }))
        return body;
    } else if (types_.form(body) == Form::Sequence && isAgain(types_.right(body))) {
      const TypeId action = types_.left(body);
      if (types_.form(action) == Form::Message && !usesInnermostBinder(action)) return action;
    }
    return std::nullopt;
  }

  bool usesInnermostBinder(TypeId root) const {
    FlatSet seen;
    std::vector<std::pair<TypeId, uint32_t>> pending{{root, 0}};
    while (!pending.empty()) {
      const auto [type, depth] = pending.back();
      pending.pop_back();
      if (types_.openBinders(type) == depth + 1) return true;
      if (types_.openBinders(type) <= depth || !seen.insert(pairKey(type, depth))) continue;
      const bool binds = types_.form(type) == Form::Forall || types_.form(type) == Form::Rec;
      for (uint32_t index = 0; index < types_.partCount(type); ++index) {
        pending.emplace_back(types_.part(type, index), depth + (binds ? 1 : 0));
      }
    }
    return false;
  }

  bool isListOperator(TypeId lambda) const {
    const TypeId body = types_.left(lambda);
    if (types_.form(body) != Form::List && types_.form(body) != Form::LinearList) return false;
    return types_.form(types_.left(body)) == Form::Bound && types_.boundIndex(types_.left(body)) == 0;
  }

  Tightness tightnessOf(TypeId type) const {
    switch (types_.form(type)) {
      case Form::Rec:
        return sharedAction(type) ? Tightness::Prefix : Tightness::Arrow;
      case Form::Lambda:
        return isListOperator(type) ? Tightness::Atom : Tightness::Arrow;
      case Form::Function:
      case Form::Forall:
      case Form::ArrowKind:
      case Form::Sum:
        return Tightness::Arrow;
      case Form::Sequence:
      case Form::TypeMessage:
        return Tightness::Sequence;
      case Form::Message:
      case Form::Dual:
      case Form::Application:
      case Form::Void:
      case Form::Shared:
        return Tightness::Prefix;
      case Form::ProperKind:
        return types_.summands(types_.left(type)).empty() ? Tightness::Atom : Tightness::Prefix;
      default:
        return Tightness::Atom;
    }
  }

  void write(TypeId type, Tightness place) {
    if (tightnessOf(type) < place) {
      out_ += '(';
      later(")");
    }
    switch (types_.form(type)) {
      case Form::Function:
      case Form::ArrowKind:
        later(types_.right(type), Tightness::Arrow, arrowOf(type));
        return later(types_.left(type), Tightness::Sequence);
      case Form::Sequence:
        later(types_.right(type), Tightness::Sequence, "; ");
        // `!type` would take in what follows it.
        return later(types_.left(type), isFreest5() ? Tightness::Prefix : Tightness::Sequence);
      case Form::Message:
        return later(types_.left(type), Tightness::Atom, isOut(type) ? "!" : "?");
      case Form::Dual:
        return later(types_.left(type), Tightness::Atom, isFreest5() ? "Dual " : "dualof ");
      case Form::Choice:
        return writeFields(type, isOut(type) ? "+{" : "&{", "}");
      case Form::Variant:
        return writeFields(type, "<", ">");
      case Form::Record:
        if (isFreest5()) return writeFields(type, "(", ")");
        return types_.isPair(type) ? writeTuple(type) : writeFields(type, "{", "}");
      case Form::Forall:
        return isFreest5() ? writeBinders(type, "forall ") : writeForall(type);
      case Form::Exists:
        later(")");
        return writeBinders(type, "(exists ");
      case Form::Lambda:
        if (!isListOperator(type)) return writeBinders(type, "\\");
        return later(types_.form(types_.left(type)) == Form::List ? "[]" : "[]'");
      case Form::TypeMessage:
        return writeBinders(type, isOut(type) ? "!type " : "?type ");
      case Form::Application:
        later(types_.right(type), Tightness::Atom, " ");
        return later(types_.left(type), Tightness::Prefix);
      case Form::List:
      case Form::LinearList:
        later(types_.form(type) == Form::List ? "]" : "]'");
        return later(types_.left(type), Tightness::Arrow, "[");
      case Form::Void:
        return later(types_.left(type), Tightness::Atom, "Void @");
      case Form::Shared:
        return writeShared(types_.left(type));
      case Form::ProperKind:
        return writeProperKind(type);
      case Form::Rec:
        return writeRec(type);
      default:
        out_ += types_.isMultiplicity(type) ? multiplicityText(type) : std::string(wordFor(type));
    }
  }

  std::string multiplicityText(TypeId multiplicity) const {
    std::vector<std::string_view> names;
    for (const TypeId variable : types_.summands(multiplicity)) {
      if (!types_.isUnknown(variable)) names.push_back(wordFor(variable));
    }
    if (names.empty()) return multiplicity == TypeId::One ? "1" : "*";
    sortStably(names);
    std::string text;
    for (const std::string_view name : names) text.append(text.empty() ? "" : "+").append(name);
    return text;
  }

  std::string_view arrowOf(TypeId type) {
    if (types_.form(type) == Form::ArrowKind || types_.form(type) == Form::Lambda) return " -> ";
    const std::string multiplicity = multiplicityText(types_.multiplicityOf(type));
    if (multiplicity == "*") return " -> ";
    if (!isFreest5()) return isFreest2() ? " -o " : " 1-> ";
    return arrows_.emplace_front(" -" + multiplicity + "-> ");
  }

  void writeProperKind(TypeId kind) {
    const std::string_view plain = spelling(types_.kind(kind), types_.dialect());
    const std::string multiplicity = multiplicityText(types_.left(kind));
    if (!isFreest5()) return later(plain);
    const bool isSum = multiplicity.find('+') != std::string::npos;
    out_ += isSum ? "(" + multiplicity + ")" : multiplicity;
    if (multiplicity != "*" && multiplicity != "1") out_ += ' ';
    out_ += plain.back();
  }

  std::string_view wordFor(TypeId type) const {
    static constexpr std::string_view fixed[] = {"_",  "Int",     "Float", "Bool", "Char",  "String",
                                                 "()", "LinUnit", "[Int]", "Skip", "Close", "Wait"};
    if (type <= TypeId::Wait) return fixed[indexOf(type)];
    if (type == TypeId::MultiplicityKind) return "multiplicity";
    if (types_.isUnknown(type)) return fixed[0];
    for (const auto& [renamed, text] : renaming_) {
      if (renamed == type) return text;
    }
    if (types_.form(type) != Form::Bound) return textOf(types_.name(type));
    const uint32_t index = types_.boundIndex(type);
    return index < inScope_ ? std::string_view(binders_[inScope_ - 1 - index]) : fixed[0];
  }

  void writeFields(TypeId type, std::string_view open, std::string_view close) {
    out_ += open;
    later(close);
    const auto fields = types_.fields(type);
    for (size_t index = fields.size(); index-- > 0;) {
      later(fields[index].type, Tightness::Arrow, open == "(" ? "" : ": ");
      if (open != "(") later(textOf(fields[index].label));
      if (index > 0) later(", ");
    }
  }

  void writeTuple(TypeId tuple) {
    later(")");
    const auto first = static_cast<std::ptrdiff_t>(tasks_.size());
    std::string_view before = "(";
    for (; types_.isPair(tuple); tuple = types_.part(tuple, 1), before = ", ") {
      later(types_.part(tuple, 0), Tightness::Arrow, before);
    }
    later(tuple, Tightness::Arrow, before);
    std::reverse(tasks_.begin() + first, tasks_.end());
  }

  void writeForall(TypeId type) {
    out_ += "forall";
    for (; types_.form(type) == Form::Forall; type = types_.left(type)) {
      const Kind kind = types_.boundKind(type);
      bind(type, !isFreest2() || kind != Kind{Sort::Top, Multiplicity::Unrestricted});
    }
    later(type, Tightness::Arrow, " . ");
  }

  // One binder of FreeST 5. The next shares its keyword where the grammar lets it.
  void writeBinders(TypeId type, std::string_view keyword) {
    const Form form = types_.form(type);
    const TypeId body = types_.left(type);
    const TypeId kind = types_.binderKind(type);
    const std::string_view after = form == Form::Exists        ? ", "
                                   : form == Form::TypeMessage ? " . "
                                                               : arrowOf(type);
    const bool goesOn = types_.form(body) == form && form != Form::TypeMessage &&
                        (form != Form::Forall || (types_.kindOf(body) == types_.kindOf(type) &&
                                                  types_.openBinders(types_.kindOf(type)) == 0));
    const bool isMultiplicity = kind == TypeId::MultiplicityKind;
    binders_.push_back(nameFor(type));
    out_.append(keyword).append(isMultiplicity ? "#" : "(").append(binders_.back());
    later(body, form == Form::TypeMessage ? Tightness::Sequence : Tightness::Arrow, goesOn ? " " : after);
    tasks_.back().sharesKeyword = goesOn;
    if (isMultiplicity) return;
    later(")");
    later(kind, Tightness::Arrow, " : ");
  }

  void writeRec(TypeId rec) {
    const std::optional<TypeId> action = sharedAction(rec);
    if (!action) {
      out_ += "rec";
      bind(rec, true);
      return later(types_.left(rec), Tightness::Arrow, " . ");
    }
    binders_.emplace_back();
    writeShared(*action);
  }

  void writeShared(TypeId action) {
    out_ += '*';
    if (types_.form(action) == Form::Message) return later(action, Tightness::Prefix);
    std::string_view before = isOut(action) ? "+{" : "&{";
    for (const Field& branch : types_.fields(action)) {
      out_.append(std::exchange(before, ", ")).append(textOf(branch.label));
    }
    out_ += '}';
  }

  std::string nameFor(TypeId binder) {
    const std::string_view written = textOf(types_.name(binder));
    std::string name(written);
    for (size_t suffix = 1; wouldCapture(binder, name); suffix = std::max(suffix + 1, binders_.size())) {
      name = std::string(written) + std::to_string(suffix);
    }
    return name;
  }

  void bind(TypeId binder, bool withKind) {
    std::string name = nameFor(binder);
    out_.append(" ").append(name);
    if (withKind) out_.append(":").append(spelling(types_.boundKind(binder), types_.dialect()));
    binders_.push_back(std::move(name));
  }

  bool wouldCapture(TypeId binder, const std::string& name) {
    const auto reach =
        static_cast<std::ptrdiff_t>(std::min<size_t>(types_.openBinders(binder), binders_.size()));
    if (std::find(binders_.end() - reach, binders_.end(), name) != binders_.end()) return true;
    if (types_.isClosed(binder)) return false;
    if (free_.empty()) free_ = types_.freeVariables(root_);
    return std::any_of(free_.begin(), free_.end(), [&](TypeId variable) {
      return wordFor(variable) == name && types_.mentions(binder, variable);
    });
  }

  Types& types_;
  TypeId root_;
  const Renaming& renaming_;
  std::forward_list<std::string> arrows_;
  std::string out_;
  std::vector<Task> tasks_;
  std::vector<std::string> binders_;
  size_t inScope_ = 0;
  std::vector<TypeId> free_;
};

}  // namespace

std::string print(Types& types, TypeId type, Placement placement, uint32_t limit, const Renaming& renaming) {
  return TypePrinter(types, type, renaming)
      .run(placement == Placement::Atom ? Tightness::Atom : Tightness::Arrow, limit);
}

std::string printAction(Types& types, TypeId head, Symbol label, const Renaming& renaming) {
  if (types.form(head) == Form::TypeMessage) {
    return (types.direction(head) == Direction::Out ? "!type (" : "?type (") +
           std::string(types.names().text(label == Symbol::None ? types.name(head) : label)) + " : " +
           print(types, types.binderKind(head), renaming) + ")";
  }
  if (types.form(head) != Form::Choice) return print(types, head, renaming);
  return (types.direction(head) == Direction::Out ? "+" : "&") + std::string(types.names().text(label));
}

}  // namespace parley
