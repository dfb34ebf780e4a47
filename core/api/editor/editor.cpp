#include "api/editor.h"

#include <algorithm>

#include "api/inferred.h"
#include "api/lookup.h"
#include "source/sorting.h"
#include "types/print.h"

namespace parley {
namespace {

constexpr uint32_t longestTypeText = 2000;
constexpr uint32_t longestHint = 60;

std::string nameText(Analysis& analysis, Symbol name) { return std::string(analysis.names().text(name)); }

// The `--` lines straight above the line of an offset, as one paragraph.
std::optional<std::string> commentAbove(const Sources& sources, uint32_t offset) {
  const SourceFile& file = sources.fileAt(offset);
  const uint32_t own = file.position(offset).line;
  uint32_t line = own;
  while (line > 1 && file.line(line - 1).starts_with("--")) --line;
  std::string text;
  for (; line < own; ++line) {
    const std::string_view words = file.line(line);
    const size_t first = words.find_first_not_of("-| \t");
    if (first == std::string_view::npos) continue;
    if (!text.empty()) text += ' ';
    text += words.substr(first, words.find_last_not_of(" \t\n") + 1 - first);
  }
  if (text.empty()) return std::nullopt;
  return text;
}

std::string rightHandSide(Analysis& analysis, const TypeDeclInfo& declared) {
  Types& types = analysis.checked().types();
  const Tree& tree = analysis.tree();
  if (tree[declared.declaration].kind != NodeKind::DataDecl) {
    const TypeId body =
        recordedType(analysis.checked().program(), tree.children(declared.declaration).back());
    return print(types, body, Placement::Alone, longestTypeText);
  }
  std::string text;
  for (const NodeId constructor : tree.children(declared.declaration).subspan(1)) {
    if (tree[constructor].kind != NodeKind::Constructor) continue;
    if (!text.empty()) text += " | ";
    if (text.size() > longestTypeText) return text + "…";
    for (const NodeId part : tree.children(constructor)) {
      text += tree[part].kind == NodeKind::Binder
                  ? nameText(analysis, tree[part].name)
                  : " " + print(types, recordedType(analysis.checked().program(), part), Placement::Atom);
    }
  }
  return text;
}

std::optional<TypeInfo> withParameters(Analysis& analysis, const TypeDeclInfo& declared) {
  TypeId type = declared.type;
  for (const NodeId part : analysis.tree().children(declared.declaration).subspan(1)) {
    if (analysis.tree()[part].kind != NodeKind::Binder) break;
    type = analysis.checked().types().apply(type, recordedType(analysis.checked().program(), part));
  }
  if (type == declared.type || type == TypeId::Error) return std::nullopt;
  return describeType(analysis, type);
}

// What a name stands for.
struct Meaning {
  NodeId binder = NodeId::None;
  TypeId type = TypeId::Error;
  bool isTopLevel = false;
};

Meaning meaningOf(Analysis& analysis, Referent referent) {
  const Program& program = analysis.checked().program();
  const Tree& tree = analysis.tree();
  switch (referent.is) {
    case Referent::Is::Local:
      return {program.locals[referent.as<LocalId>()].pattern, program.locals[referent.as<LocalId>()].type};
    case Referent::Is::Global: {
      const TypeId type = analysis.checked().typeOf(referent.as<GlobalId>());
      const Global& global = program.globals[referent.as<GlobalId>()];
      const bool lacksSignature = global.binder == NodeId::None && !global.clauses.empty();
      return {lacksSignature ? tree.child(global.clauses.front(), 0) : global.binder, type, true};
    }
    case Referent::Is::Constructor: {
      const ConstructorInfo& constructor = program.constructors[referent.as<ConstructorId>()];
      return {constructor.binder, constructor.type};
    }
    case Referent::Is::TypeDecl: {
      const TypeDeclInfo& declared = program.typeDecls[referent.as<TypeDeclId>()];
      return {tree.child(declared.declaration, 0), declared.type, true};
    }
    case Referent::Is::TypeVariable:
      return {referent.as<NodeId>(), recordedType(program, referent.as<NodeId>())};
    default:
      return {};
  }
}

// Fills in the subject and definition if the checker knows something of the node.
bool describeNode(Analysis& analysis, NodeId node, PositionInfo& info) {
  const Program& program = analysis.checked().program();
  const Tree& tree = analysis.tree();
  const Referent referent = recordedReferent(program, node);
  const Meaning meaning = meaningOf(analysis, referent);
  if (meaning.binder != NodeId::None && isInMainFile(analysis, tree[meaning.binder].span)) {
    info.definition = tree[meaning.binder].span;
  }
  const TypeId recorded = recordedType(program, node);
  std::optional<Instance> instance = instanceAt(analysis, node, meaning.type);
  const TypeId type = recorded != TypeId::Error && !instance ? recorded : meaning.type;
  if (type == TypeId::Error) return info.definition.has_value() || tree[node].kind == NodeKind::Name;

  Subject& subject =
      info.subject.emplace(Subject{.span = tree[node].span, .type = describeType(analysis, type)});
  subject.instance = std::move(instance);
  if (referent.is != Referent::Is::Unknown && tree[node].name != Symbol::None)
    subject.name = nameText(analysis, tree[node].name);
  if (meaning.isTopLevel && meaning.binder != NodeId::None) {
    subject.documentation = commentAbove(analysis.sources(), tree[meaning.binder].span.begin);
  }
  if (referent.is == Referent::Is::TypeDecl) {
    subject.definition = rightHandSide(analysis, program.typeDecls[referent.as<TypeDeclId>()]);
    subject.applied = withParameters(analysis, program.typeDecls[referent.as<TypeDeclId>()]);
  }
  return true;
}

// A label that is selected or matched stands for what is left of the protocol on its branch.
std::optional<Subject> describeLabel(Analysis& analysis, NodeId label, NodeId parent) {
  const Tree& tree = analysis.tree();
  if (tree.child(parent, 0) != label) return std::nullopt;
  for (const ChannelStep& step : analysis.checked().program().channelSteps) {
    if (step.site == parent && step.after != TypeId::Error) {
      return Subject{tree[label].span, nameText(analysis, tree[label].name),
                     describeType(analysis, step.after)};
    }
  }
  return std::nullopt;
}

}  // namespace

TypeInfo describeType(Analysis& analysis, TypeId type) {
  Types& types = analysis.checked().types();
  const TypeId kind =
      type == TypeId::Error ? kindTerm({Sort::Top, Multiplicity::Unrestricted}) : types.kindOf(type);
  return {type, print(types, type, Placement::Alone, longestTypeText), print(types, kind),
          types.form(kind) == Form::ProperKind && types.kind(kind).isLinear(), types.kind(kind).isSession()};
}

TypeReading readType(Analysis& analysis, std::string_view text) {
  TypeReading reading;
  const TypeId type = analysis.readType(text, reading.diagnostics);
  const auto error =
      std::find_if(reading.diagnostics.begin(), reading.diagnostics.end(),
                   [](const Diagnostic& found) { return severityOf(found.code) == Severity::Error; });
  if (error != reading.diagnostics.end()) {
    reading.error = error->message;
  } else if (analysis.checked().types().containsError(type)) {
    reading.error = "This type uses a declaration that has an error.";
  } else {
    reading.type = type;
  }
  return reading;
}

std::vector<Declaration> declarations(Analysis& analysis) {
  const Program& program = analysis.checked().program();
  std::vector<Declaration> found;
  const auto add = [&](Symbol name, Referent referent, Declaration::Is is) {
    const Meaning meaning = meaningOf(analysis, referent);
    if (meaning.binder == NodeId::None || meaning.type == TypeId::Error) return false;
    const Span span = analysis.tree()[meaning.binder].span;
    if (!isInMainFile(analysis, span)) return false;
    found.push_back({nameText(analysis, name), is, span, describeType(analysis, meaning.type)});
    return true;
  };
  for (uint32_t index = 0; index < program.typeDecls.size(); ++index) {
    const TypeDeclInfo& declared = program.typeDecls[TypeDeclId{index}];
    if (declared.inLibrary) continue;
    const bool isData = analysis.tree()[declared.declaration].kind == NodeKind::DataDecl;
    if (add(declared.name, {Referent::Is::TypeDecl, false, index},
            isData ? Declaration::Is::Data : Declaration::Is::Type)) {
      found.back().definition = rightHandSide(analysis, declared);
      found.back().applied = withParameters(analysis, declared);
    }
  }
  for (uint32_t index = 0; index < program.globals.size(); ++index) {
    const Global& global = program.globals[GlobalId{index}];
    if (!global.inLibrary) add(global.name, {Referent::Is::Global, false, index}, Declaration::Is::Value);
  }
  sortStably(found, [](const Declaration& a, const Declaration& b) { return a.span.begin < b.span.begin; });
  return found;
}

PositionInfo infoAt(Analysis& analysis, Position position) {
  const uint32_t offset = analysis.mainFile().offsetShownAt(position);
  PositionInfo info;
  std::vector<NodeId> around = nodesAround(analysis, offset);
  if (around.size() > 1) info.subject = describeLabel(analysis, around.back(), around[around.size() - 2]);
  while (!info.subject && !around.empty() && !describeNode(analysis, around.back(), info)) around.pop_back();

  const Program& program = analysis.checked().program();
  for (const LocalId id : availableLocals(program, offset)) {
    const Local& local = program.locals[id];
    if (!local.linear) continue;
    info.linear.push_back({nameText(analysis, local.name), analysis.tree()[local.pattern].span,
                           describeType(analysis, local.type)});
  }
  return info;
}

std::vector<Hint> hints(Analysis& analysis) {
  Types& types = analysis.checked().types();
  std::vector<std::pair<uint32_t, TypeId>> ends;
  for (const ChannelStep& step : analysis.checked().program().channelSteps) {
    if (isInMainFile(analysis, step.span) && !types.containsError(step.after))
      ends.emplace_back(step.span.end, step.after);
  }
  // Of the operations that end at one place, the outermost was checked last, and it has the last word.
  sortStably(ends, [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Hint> found;
  for (size_t index = 0; index < ends.size(); ++index) {
    const auto [offset, type] = ends[index];
    if (index + 1 < ends.size() && ends[index + 1].first == offset) continue;
    found.push_back(
        {analysis.mainFile().shownPosition(offset, true), print(types, type, Placement::Alone, longestHint)});
  }
  return found;
}

}  // namespace parley
