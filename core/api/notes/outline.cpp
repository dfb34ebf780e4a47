#include "api/notes/outline.h"

#include <algorithm>
#include <utility>

#include "api/notes/mentions.h"
#include "source/sorting.h"
#include "syntax/parse.h"

namespace parley::notes {
namespace {

using Is = Declaration::Is;

struct ParsedText {
  ParsedText(std::string text, Dialect dialect, Names& names, bool isLibrary = false)
      : file(sources.add("", std::move(text), isLibrary)),
        module(parseModule(file, dialect, names, tree, diagnostics)) {}

  bool holds() const {
    return std::none_of(diagnostics.begin(), diagnostics.end(),
                        [](const Diagnostic& one) { return severityOf(one.code) == Severity::Error; });
  }

  Sources sources;
  Tree tree;
  Diagnostics diagnostics;
  const SourceFile& file;
  NodeId module;
};

class Outliner {
 public:
  Outliner(std::string_view text, uint32_t block, Dialect dialect, Names& names)
      : text_(text),
        block_(block),
        dialect_(dialect),
        names_(names),
        parsed_(std::string(text), dialect, names, block == nowhere),
        tree_(parsed_.tree),
        tokens_(parsed_.file, nullptr) {}

  Outline run() {
    outline_.parses = parsed_.holds();
    int openBrackets = 0;
    for (uint32_t index = 0; index < tokens_.endIndex(); ++index) {
      openBrackets += isOpener(tokens_.kind(index)) ? 1 : isCloser(tokens_.kind(index)) ? -1 : 0;
      const std::string_view rest = text_.substr(tokens_[index].span.begin);
      outline_.isSketch |= rest.starts_with("...") || rest.starts_with("…");
    }
    outline_.isSketch |= startsAtPrompt();
    outline_.isCutShort = openBrackets != 0;
    for (const Diagnostic& error : parsed_.diagnostics)
      outline_.isCutShort |= error.code == Code::UnclosedString || error.code == Code::UnclosedComment;
    if (!outline_.parses && !outline_.isSketch && readExpressions()) {
      outline_.parses = true;
    } else {
      latest_.resize(size_t{names_.size()} * 3, nowhere);
      for (const NodeId node : tree_.children(parsed_.module)) readDeclaration(node);
    }
    return std::move(outline_);
  }

 private:
  std::string_view textOf(Span span) const { return text_.substr(span.begin, span.end - span.begin); }

  bool startsAtPrompt() const {
    return tokens_.endIndex() > 1 && (tokens_.text(0).starts_with("freest") || tokens_.text(0) == "ghci") &&
           text_.substr(tokens_[0].span.end).starts_with("> ");
  }

  Passage passage(std::string_view lead, Span span, std::vector<Mention> mentions) const {
    for (Mention& mention : mentions) {
      // The span of a name takes in its brackets.
      const std::string_view name = names_.text(symbolOf(mention.key));
      const size_t at = textOf(mention.span).find(name);
      if (at == std::string_view::npos) continue;
      mention.span.begin += static_cast<uint32_t>(at);
      mention.span.end = mention.span.begin + static_cast<uint32_t>(name.size());
    }
    return {lead, textOf(span), block_, span, std::move(mentions)};
  }

  uint32_t tokenAt(uint32_t offset) const {
    uint32_t low = 0;
    for (uint32_t high = tokens_.endIndex(); low < high;) {
      const uint32_t middle = (low + high) / 2;
      if (tokens_[middle].span.begin < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  // The declaration that a signature or definition of `key` goes on, which may be a new one.
  Declaration& declarationOf(Key key, bool isSignature) {
    std::vector<Declaration>& all = outline_.declarations;
    uint32_t& latest = latest_[key];
    const bool mayJoin = dialect_ != Dialect::FreeST5 && spaceOf(key) == Space::Value;
    if (latest != nowhere && isSignature && all[latest].signature.empty() &&
        (mayJoin || spaceOf(key) == Space::Type))
      return all[latest];
    if (latest != nowhere && !isSignature && mayJoin) return all[latest];
    Declaration fresh{.block = block_, .keys = {key}};
    // A definition stands at its own place, not at its signature's.
    if (latest != nowhere && !isSignature && all[latest].is == Is::Signature)
      fresh.signature = std::exchange(all[latest], {.block = block_}).signature;
    latest = static_cast<uint32_t>(all.size());
    return all.emplace_back(std::move(fresh));
  }

  void readSignature(NodeId node, Space space) {
    const Node& binder = tree_[tree_.child(node, 0)];
    const NodeId type = tree_.child(node, 1);
    const Key key = keyOf(binder.name, space);
    const bool isOperator = parley::isOperator(tokens_.kind(tokenAt(binder.span.begin)));
    const char* lead = space == Space::Type ? "\ntype " : isOperator ? "\n(" : "\n";
    declarationOf(key, true).signature = {
        passage(lead, binder.span, {{key, binder.span, true}}),
        passage(isOperator ? ") : " : " : ", tree_[type].span, mentionsIn(tree_, type))};
  }

  void readDeclaration(NodeId node) {
    using enum NodeKind;
    const NodeKind kind = tree_[node].kind;
    if (kind == Signature) return readSignature(node, Space::Value);
    if (kind == KindSignature) return readSignature(node, Space::Type);
    Passage text =
        passage("\n", tree_[node].span, kind == Broken ? brokenNames(node) : mentionsIn(tree_, node));
    std::vector<Key> keys;
    for (const Mention& mention : text.mentions) {
      if (mention.declares && (keys.empty() || keys.back() != mention.key)) keys.push_back(mention.key);
    }
    Declaration& declaration = keys.empty() ? outline_.declarations.emplace_back(Declaration{.block = block_})
                                            : declarationOf(keys[0], false);
    for (size_t index = 1; index < keys.size() && kind == Let; ++index) {
      if (latest_[keys[index]] == nowhere) continue;
      Declaration& other = outline_.declarations[latest_[keys[index]]];
      if (other.is != Is::Signature) continue;
      for (Passage& part : std::exchange(other, {.block = block_}).signature)
        declaration.signature.push_back(std::move(part));
    }
    declaration.keys = std::move(keys);
    if (kind == Import || kind == Include) {
      declaration.is = Is::Import;
      declaration.module = kind == Import ? std::string(names_.text(tree_[node].name)) : tree_.string(node);
    } else if (kind == TypeDecl || kind == DataDecl) {
      declaration.is = Is::Type;
      declaration.shape = shapeOf(text, kind == DataDecl);
    } else {
      declaration.is = kind == Broken ? Is::Broken : kind == Let ? Is::Value : Is::Function;
    }
    if (block_ != nowhere) readHead(declaration, text.span);
    declaration.definition.push_back(std::move(text));
  }

  std::vector<Mention> brokenNames(NodeId node) const {
    const bool isType = isKeyword(tokens_.kind(tokenAt(tree_[node].span.begin)));
    std::vector<Mention> mentions;
    for (const NodeId binder : tree_.children(node)) {
      const Space space = !isType ? Space::Value : mentions.empty() ? Space::Type : Space::Constructor;
      mentions.push_back({keyOf(tree_[binder].name, space), tree_[binder].span, true});
    }
    return mentions;
  }

  // The order of constructors and the names of parameters make no difference to a `data`.
  std::vector<uint32_t> shapeOf(const Passage& text, bool isData) const {
    std::vector<uint32_t> shape;
    if (isData) {
      for (const Mention& mention : text.mentions) shape.push_back(mention.key);
      sortStably(shape);
      return shape;
    }
    for (uint32_t index = tokenAt(text.span.begin), end = tokenAt(text.span.end); index < end; ++index)
      shape.push_back(static_cast<uint32_t>(names_.intern(tokens_.text(index))));
    return shape;
  }

  // A law has a left side that no definition could have, or is about types.
  void readHead(Declaration& declaration, Span span) const {
    const uint32_t first = tokenAt(span.begin);
    const uint32_t end = tokenAt(span.end);
    uint32_t equals = first;
    while (equals < end && tokens_.kind(equals) != TokenKind::Equals &&
           tokens_.kind(equals) != TokenKind::Bar)
      ++equals;
    declaration.onlyCallsItself = declaration.definition.empty() && equals + 1 < end &&
                                  tokens_.text(equals + 1) == tokens_.text(first) &&
                                  std::count(text_.begin() + span.begin, text_.begin() + span.end, '\n') == 0;
    const std::string_view word = tokens_.text(first);
    if (declaration.startsAsDefinition || equals == end || tokens_.kind(first) == TokenKind::Upper) return;
    declaration.startsAsDefinition =
        outline_.parses || word == "type" || word == "data" || word == "mutual" ||
        ParsedText(std::string(textOf({span.begin, tokens_[equals].span.begin})) + " = ()", dialect_, names_)
            .holds();
  }

  // Lines that start in the first column are expressions of their own, unless they only parse together.
  bool readExpressions() {
    const uint32_t end = tokens_.endIndex();
    // In FreeST 5 a header reads as a call with a `where`.
    if (end == 0 || tokens_.text(0) == "module" || tokens_.text(0) == "import") return false;
    bool holds = true;
    for (uint32_t first = 0, next = 1; holds && first < end; ++next) {
      if (next == end || tokens_[next].inFirstColumn)
        holds = readExpression(std::exchange(first, next), next);
    }
    if (holds) return true;
    outline_.declarations.clear();
    return readExpression(0, end);
  }

  bool readExpression(uint32_t first, uint32_t end) {
    const auto begin = static_cast<uint32_t>(text_.rfind('\n', tokens_[first].span.begin) + 1);
    const Span span{begin, tokens_[end - 1].span.end};
    const std::string_view indentation = indentationFor(textOf(span));
    const std::string_view head = "it =\n";
    std::string text = std::string(head).append(indentation);
    for (const char byte : textOf(span)) {
      text += byte;
      if (byte == '\n') text += indentation;
    }
    const ParsedText parsed(std::move(text), dialect_, names_);
    if (!parsed.holds() || parsed.tree[parsed.module].childCount != 1) return false;
    const NodeId body = parsed.tree.child(parsed.tree.child(parsed.module, 0), 1);
    std::vector<Mention> mentions = mentionsIn(parsed.tree, parsed.tree.child(parsed.module, 0));
    std::erase_if(mentions, [](const Mention& mention) { return mention.declares; });
    for (Mention& mention : mentions) {
      for (uint32_t* offset : {&mention.span.begin, &mention.span.end}) {
        const size_t added = head.size() + (parsed.file.position(*offset).line - 1) * indentation.size();
        *offset += begin - static_cast<uint32_t>(added);
      }
    }
    outline_.mayBeATyping |= parsed.tree[body].kind == NodeKind::Ascription ||
                             (tokens_.kind(first) != TokenKind::Lower && isType(span));
    outline_.declarations.push_back({.is = Is::Expression, .block = block_});
    outline_.declarations.back().definition.push_back(passage("", span, std::move(mentions)));
    return true;
  }

  bool isType(Span span) const {
    return ParsedText("it : " + std::string(textOf(span)), dialect_, names_).holds();
  }

  std::string_view text_;
  uint32_t block_;
  Dialect dialect_;
  Names& names_;
  ParsedText parsed_;
  const Tree& tree_;
  Tokens tokens_;
  Outline outline_;
  std::vector<uint32_t> latest_;  // by key, an index into the outline's declarations
};

}  // namespace

Outline outlineOf(std::string_view text, uint32_t block, Dialect dialect, Names& names) {
  return Outliner(text, block, dialect, names).run();
}

}  // namespace parley::notes
