// Layout is mended by trial: lines near the place where the grammar gave up are moved to the columns that
// matter, until it accepts the declaration. So the fix that is offered always parses.
#include "syntax/slips/layout.h"

#include <fmt/format.h>

#include <array>
#include <set>

#include "source/limits.h"
#include "source/sorting.h"
#include "syntax/parser.h"
#include "syntax/slips/shapes.h"

namespace parley {
namespace {

using enum TokenKind;

bool opensBlock(TokenKind kind) { return kind == Let || kind == Where || kind == Of || kind == Mutual; }

struct Move {
  TokenRange lines;
  int columns = 0;
  std::optional<uint32_t> block;  // the keyword of the block that they line up with
};

class LayoutMender {
 public:
  LayoutMender(Tokens& tokens, Diagnostics& diagnostics) : tokens_(tokens), diagnostics_(diagnostics) {}

  void run() {
    findFileColumn();
    const uint32_t last = tokens_.commentedOutFrom();
    for (uint32_t previous = 0, begin = 0; begin < last && budget_ > 0 && errors_ < limits::syntaxErrors;) {
      const std::optional<uint32_t> refused = refusal({begin, begin + 1});
      if (refused && !isOtherMistake(begin, *refused)) mend(previous, begin, *refused);
      if (tokens_[begin].inFirstColumn) previous = begin;
      do {
        ++begin;
      } while (begin < last && !tokens_[begin].inFirstColumn);
    }
  }

 private:
  int column(uint32_t index) const { return static_cast<int>(tokens_.layoutColumn(index)); }

  // If later declarations stand further out than the first, the first is the one that is wrong.
  void findFileColumn() {
    for (uint32_t index = 0; index < tokens_.endIndex(); index = nextLine(index)) {
      if (tokens_.layoutColumn(index) < tokens_.fileColumn() && tokens_.kind(index) != Include &&
          looksLikeDeclaration(tokens_, index, 64)) {
        return tokens_.setFileColumn(tokens_.layoutColumn(index));
      }
    }
  }

  uint32_t nextLine(uint32_t index) const {
    do {
      ++index;
    } while (index < tokens_.endIndex() && !tokens_[index].startsLine);
    return index;
  }

  // A value under `mutual`, and a `where` that holds only a comment or a blank line. Moving lines would make
  // either parse.
  bool isOtherMistake(uint32_t begin, uint32_t refused) const {
    if (refused == 0) return false;
    const Token& last = tokens_[refused - 1];
    if (last.kind == Where) {
      const std::string_view gap = tokens_.text({last.span.end, tokens_[refused].span.begin});
      return gap.find('\n') != gap.rfind('\n');
    }
    return tokens_.kind(begin) == Mutual && last.kind == Lower && last.startsLine &&
           tokens_.kind(refused) == Equals &&
           tokens_.layoutColumn(refused - 1) == tokens_.layoutColumn(begin + 1);
  }

  // Where the grammar gives up on the declarations that start in the range.
  std::optional<uint32_t> refusal(TokenRange range) {
    Tree tree;
    Diagnostics unheard;
    Parser grammar(tokens_, Dialect::FreeST5, names_, tree, unheard);
    grammar.declarationsFrom(range.begin, range.end);
    return grammar.refusedAt();
  }

  void mend(uint32_t previous, uint32_t begin, uint32_t refused) {
    constexpr size_t mostMoves = 12;
    std::vector<Move> moves;
    for (TokenRange window{begin, begin + 1}; moves.size() < mostMoves;) {
      std::optional<Move> best;
      uint32_t farthest = refused;
      for (const Move& move : movesNear(previous, begin, refused)) {
        const TokenRange tried{move.lines.begin <= begin ? previous : window.begin,
                               std::max({window.end, move.lines.end, refused})};
        budget_ -= static_cast<int64_t>(tried.end - tried.begin) + 50;
        if (budget_ <= 0) break;
        tokens_.shift(move.lines, move.columns);
        const uint32_t reached = refusal(tried).value_or(UINT32_MAX);
        tokens_.shift(move.lines, -move.columns);
        if (reached > farthest) best = move;
        farthest = std::max(farthest, reached);
        if (farthest == UINT32_MAX) break;
      }
      if (!best) break;
      moves.push_back(*best);
      tokens_.shift(best->lines, best->columns);
      window = {best->lines.begin <= begin ? previous : window.begin, std::max(window.end, best->lines.end)};
      if (farthest == UINT32_MAX) return reportMoves(moves, window.begin);
      refused = farthest;
    }
    for (const Move& move : moves) tokens_.shift(move.lines, -move.columns);
  }

  // The likeliest first.
  std::vector<Move> movesNear(uint32_t previous, uint32_t begin, uint32_t refused) {
    std::vector<Move> moves;
    uint32_t line = startOfLine(tokens_, std::min(refused, tokens_.endIndex() - 1), 0);
    for (int count = 0; count < 3 && line >= begin; ++count) {
      addMoves(line == begin ? previous : begin, line, moves);
      if (line == 0) break;
      line = startOfLine(tokens_, line - 1, 0);
    }
    return moves;
  }

  void addMoves(uint32_t begin, uint32_t line, std::vector<Move>& moves) {
    constexpr size_t mostBlocks = 8;
    const int own = column(line);
    const auto toFile = static_cast<int>(tokens_.fileColumn()) - own;
    if (toFile < 0 && signsNextDeclaration(line)) {
      moves.insert(moves.begin(), Move{{line, endOfLines(line, own)}, toFile, {}});
      return;
    }
    std::vector<Move> targets;
    budget_ -= line - begin;
    std::vector<int> inside{toFile + 2};
    bool startsArm = false;  // then it is no declaration, even if it has an `=`
    for (uint32_t index = line; index-- > begin + 1 && inside.size() <= mostBlocks;) {
      if (!opensBlock(tokens_.kind(index - 1))) continue;
      const bool isCase = tokens_.kind(index - 1) == Of;
      startsArm = startsArm || (isCase && column(index) == own && tokens_.kind(line) != Lower &&
                                tokens_.kind(line) != Type && tokens_.kind(line) != Data);
      if (canStartItem(tokens_.kind(line)) && (isCase || !startsArm))
        targets.push_back({{}, column(index) - own, index - 1});
      inside.push_back(column(index) + 2 - own);
    }
    sortStably(targets,
               [](const Move& a, const Move& b) { return std::abs(a.columns) < std::abs(b.columns); });
    // A line that goes on with the one above stands further in than the block that it is in.
    sortStably(inside);
    for (const int columns : inside) {
      if (columns > 0) targets.push_back({{}, columns, {}});
    }
    if (!startsArm) targets.push_back({{}, toFile, {}});

    const bool indents = mayIndent(begin, line);
    const uint32_t alone = nextLine(line);
    const uint32_t withInner = endOfLines(line, own + 1);
    const uint32_t withPeers = endOfLines(line, own);
    for (Move move : targets) {
      if (move.columns == 0 || (move.columns > 0 && !indents)) continue;
      // What is left behind must not become more of a line that has moved out to the file's column.
      const bool leavesLines = move.columns == toFile && withInner != withPeers;
      const std::array ends = move.columns > 0
                                  ? std::array{withPeers, withInner, alone}
                                  : std::array{withPeers, leavesLines ? withPeers : withInner, withPeers};
      for (size_t i = 0; i < ends.size(); ++i) {
        move.lines = {move.columns == toFile ? withSignature(line) : line, ends[i]};
        if (std::find(ends.begin(), ends.begin() + i, ends[i]) == ends.begin() + i) moves.push_back(move);
      }
    }
  }

  // Whether the line is the signature of the definition that follows it in the file's column.
  bool signsNextDeclaration(uint32_t line) const {
    const uint32_t next = nextLine(line);
    return tokens_.kind(line + 1) == Colon && tokens_[next].inFirstColumn &&
           tokens_.text(next) == tokens_.text(line);
  }

  // The line above if it is this one's signature, which has been read as an ascription; else this one.
  uint32_t withSignature(uint32_t line) const {
    const uint32_t above = line == 0 ? 0 : startOfLine(tokens_, line - 1, 0);
    const bool isSignature = tokens_.kind(above + 1) == Colon && tokens_.text(above) == tokens_.text(line);
    return isSignature && column(above) == column(line) ? above : line;
  }

  // Almost any line parses as more arguments, and a signature as an ascription, but neither is meant so.
  bool mayIndent(uint32_t begin, uint32_t line) const {
    if (line == 0) return false;
    const TokenKind before = tokens_.kind(line - 1);
    if (!canEndPhrase(before))
      return opensBlock(before) || tokens_.kind(line) != Lower ||
             !looksLikeDeclaration(tokens_, line, nextLine(line) - line);
    if (!canStartItem(tokens_.kind(line)) || unclosedBracket(tokens_, {begin, line}, line)) return true;
    for (uint32_t index = line, end = nextLine(line); index <= end; ++index) {
      const TokenKind kind = tokens_.kind(index);
      if (kind == Lambda || kind == Let || kind == Case) break;
      if (kind == Equals || kind == Arrow || kind == Bar || kind == Colon) return true;
    }
    return false;
  }

  // The end of this line and of those after it that start in `least` or further in.
  uint32_t endOfLines(uint32_t line, int least) {
    const bool isInBlock = line > 0 && opensBlock(tokens_.kind(line - 1)) && tokens_.kind(line - 1) != Of;
    uint32_t end = nextLine(line);
    for (; end < tokens_.endIndex() && column(end) >= least; end = nextLine(end)) {
      if (!tokens_[end].inFirstColumn) continue;
      const bool followsBlankLine =
          tokens_.text({tokens_[end - 1].span.end, tokens_[end].span.begin}).find("\n\n") !=
          std::string_view::npos;
      if (followsBlankLine ||
          (!isInBlock && tokens_.kind(end) != Upper && looksLikeDeclaration(tokens_, end, 64)))
        break;
    }
    budget_ -= end - line;
    return end;
  }

  // What stands before the token on its line.
  Span indentationOf(uint32_t index) const {
    const SourceFile& file = tokens_.file();
    const uint32_t begin = tokens_[index].span.begin;
    return {file.offset({file.position(begin).line, 1}), begin};
  }

  void reportMoves(const std::vector<Move>& moves, uint32_t declaration) {
    const Move& move = moves[0];
    if (reported_ != declaration) {
      reported_ = declaration;
      moved_.clear();
      ++errors_;
      describe(move, report(diagnostics_, Code::Indentation, tokens_[move.lines.begin].span, ""));
    }
    for (const Move& each : moves) {
      for (uint32_t line = each.lines.begin; line < each.lines.end; line = nextLine(line))
        moved_.insert(line);
    }
    Diagnostic& error = diagnostics_.back();
    error.fixes.clear();
    std::vector<Edit> edits;
    std::string_view model = move.block ? tokens_.text(indentationOf(*move.block + 1)) : "";
    bool hasTabs = model.find('\t') != std::string_view::npos;
    if (!hasTabs || model.find_first_not_of(" \t") != std::string_view::npos ||
        moved_.contains(*move.block + 1))
      model = "";
    for (const uint32_t line : moved_) {
      const Span indentation = indentationOf(line);
      if (tokens_.text(indentation).find_first_not_of(" \t") != std::string_view::npos) return;
      hasTabs = hasTabs || tokens_.text(indentation).find('\t') != std::string_view::npos;
      const bool isLinedUp = !model.empty() && column(line) == column(*move.block + 1);
      edits.push_back(
          {indentation, isLinedUp ? std::string(model) : std::string(tokens_.layoutColumn(line) - 1, ' ')});
    }
    if (hasTabs && move.block)
      error.notes = {
          "A tab reaches to the next multiple of eight columns, however wide it looks. Indent with spaces "
          "only, or all lines alike."};
    const std::string lines = edits.size() == 1 ? "the line" : fmt::format("these {} lines", edits.size());
    error.fix(fmt::format("{} {}",
                          move.block         ? "Align"
                          : move.columns > 0 ? "Indent"
                                             : "Outdent",
                          lines),
              std::move(edits));
  }

  void describe(const Move& move, Diagnostic& error) const {
    if (move.block) {
      const bool isCase = tokens_.kind(*move.block) == Of;
      error.message =
          fmt::format("This line should start in the same column as the first {} of its `{}`.",
                      isCase ? "branch" : "declaration", isCase ? "case" : tokens_.text(*move.block));
      error.label(tokens_[*move.block + 1].span, "this sets the column")
          .note(
              "A line that starts further in goes on with the one above, and one further out ends the "
              "block.");
    } else if (tokens_[move.lines.begin].inFirstColumn) {
      error.message = tokens_.fileColumn() == 1
                          ? "This declaration should start in the first column."
                          : "This declaration should start in the same column as the first.";
      error.note("An indented line continues the declaration above it.");
    } else {
      error.message = "This line should be indented further.";
      error.note(
          "Whatever belongs to a declaration or a branch starts further in than that declaration or branch "
          "does.");
    }
  }

  Tokens& tokens_;
  Diagnostics& diagnostics_;
  Names names_;
  int64_t budget_ = 4'000'000;  // of tokens to read in trials
  uint32_t errors_ = 0;
  std::optional<uint32_t> reported_;  // the declaration of the last error
  std::set<uint32_t> moved_;          // its lines
};

}  // namespace

void mendLayout(Tokens& tokens, Diagnostics& diagnostics) { LayoutMender(tokens, diagnostics).run(); }

}  // namespace parley
