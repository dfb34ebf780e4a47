#include "types/print.h"

#include <algorithm>
#include <vector>

#include "source/utf8.h"
#include "types/kinds.h"

namespace parley {
namespace {

// How tightly a piece of text holds together, loosest first.
enum class Tightness : uint8_t { Arrow, Sequence, Prefix, Atom };

class TypePrinter {
 public:
  TypePrinter(Types& types, TypeId root) : types_(types), root_(root) {}

  std::string run(Tightness place, uint32_t limit) {
    later(root_, place);
    while (!tasks_.empty() && out_.size() <= limit) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      out_ += task.text;
      if (task.type) {
        binders_.resize(task.binders);
        write(*task.type, task.place);
      }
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
  };

  // What is put off last is written first.
  void later(std::string_view text) { tasks_.push_back({text}); }
  void later(TypeId type, Tightness place, std::string_view before = {}) {
    tasks_.push_back({before, type, place, binders_.size()});
  }

  void cut(size_t limit) {
    while (limit > 0 && isContinuationByte(out_[limit])) --limit;
    out_.resize(limit);
    out_ += "…";
  }

  std::string_view textOf(Symbol symbol) const { return types_.names().text(symbol); }
  bool isFreest2() const { return types_.dialect() == Dialect::FreeST2; }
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

  Tightness tightnessOf(TypeId type) const {
    switch (types_.form(type)) {
      case Form::Rec:
        return sharedAction(type) ? Tightness::Prefix : Tightness::Arrow;
      case Form::Function:
      case Form::Forall:
        return Tightness::Arrow;
      case Form::Sequence:
        return Tightness::Sequence;
      case Form::Message:
      case Form::Dual:
        return Tightness::Prefix;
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
        later(types_.right(type), Tightness::Arrow, arrowOf(type));
        return later(types_.left(type), Tightness::Sequence);
      case Form::Sequence:
        later(types_.right(type), Tightness::Sequence, "; ");
        return later(types_.left(type), Tightness::Sequence);
      case Form::Message:
        return later(types_.left(type), Tightness::Atom, isOut(type) ? "!" : "?");
      case Form::Dual:
        return later(types_.left(type), Tightness::Atom, "dualof ");
      case Form::Choice:
        return writeFields(type, isOut(type) ? "+{" : "&{", "}");
      case Form::Variant:
        return writeFields(type, "<", ">");
      case Form::Record:
        return types_.isPair(type) ? writeTuple(type) : writeFields(type, "{", "}");
      case Form::Forall:
        return writeForall(type);
      case Form::Rec:
        return writeRec(type);
      default:
        out_ += wordFor(type);
    }
  }

  std::string_view arrowOf(TypeId function) const {
    if (types_.multiplicity(function) == Multiplicity::Unrestricted) return " -> ";
    return isFreest2() ? " -o " : " 1-> ";
  }

  std::string_view wordFor(TypeId type) const {
    static constexpr std::string_view fixed[] = {"_",  "Int",     "Float", "Bool", "Char",  "String",
                                                 "()", "LinUnit", "[Int]", "Skip", "Close", "Wait"};
    if (type <= TypeId::Wait) return fixed[indexOf(type)];
    if (types_.form(type) != Form::Bound) return textOf(types_.name(type));
    const uint32_t index = types_.boundIndex(type);
    return index < binders_.size() ? std::string_view(binders_[binders_.size() - 1 - index]) : fixed[0];
  }

  void writeFields(TypeId type, std::string_view open, std::string_view close) {
    out_ += open;
    later(close);
    const auto fields = types_.fields(type);
    for (size_t index = fields.size(); index-- > 0;) {
      later(fields[index].type, Tightness::Arrow, ": ");
      later(textOf(fields[index].label));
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

  void writeRec(TypeId rec) {
    const std::optional<TypeId> action = sharedAction(rec);
    if (!action) {
      out_ += "rec";
      bind(rec, true);
      return later(types_.left(rec), Tightness::Arrow, " . ");
    }
    out_ += '*';
    if (types_.form(*action) == Form::Message) {
      binders_.emplace_back();
      return later(*action, Tightness::Prefix);
    }
    std::string_view before = isOut(*action) ? "+{" : "&{";
    for (const Field& branch : types_.fields(*action)) {
      out_.append(std::exchange(before, ", ")).append(textOf(branch.label));
    }
    out_ += '}';
  }

  void bind(TypeId binder, bool withKind) {
    const std::string_view written = textOf(types_.name(binder));
    std::string name(written);
    for (size_t suffix = 1; wouldCapture(binder, name); suffix = std::max(suffix + 1, binders_.size())) {
      name = std::string(written) + std::to_string(suffix);
    }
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
      return textOf(types_.name(variable)) == name && types_.mentions(binder, variable);
    });
  }

  Types& types_;
  TypeId root_;
  std::string out_;
  std::vector<Task> tasks_;
  std::vector<std::string> binders_;
  std::vector<TypeId> free_;
};

}  // namespace

std::string print(Types& types, TypeId type, Placement placement, uint32_t limit) {
  return TypePrinter(types, type)
      .run(placement == Placement::Atom ? Tightness::Atom : Tightness::Arrow, limit);
}

std::string printAction(Types& types, TypeId head, Symbol label) {
  if (types.form(head) != Form::Choice) return print(types, head);
  return (types.direction(head) == Direction::Out ? "+" : "&") + std::string(types.names().text(label));
}

}  // namespace parley
