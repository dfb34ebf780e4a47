// The code blocks of one page of course notes, of which later ones may build on earlier ones.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "api/analysis.h"

namespace parley {

struct NoteBlock {
  std::string text;   // UTF-8 with "\n" line ends
  std::string label;  // names the block to a reader, as in "line 12"
  std::optional<Dialect> dialect;
  bool continues = true;      // else it is a program of its own, though later blocks may still draw on it
  bool expectsError = false;  // so it is never excused as a fragment
  std::optional<bool> infer;  // in place of the page's
};

// A part of a block's program, and the text of the page that it stands for. The two differ in length where a
// name had to be changed, or a line indented.
struct Stretch {
  Span span;
  uint32_t block = 0;
  Span origin;
};

// A block's text together with all that it needs from earlier blocks.
struct BlockProgram {
  enum class Is : uint8_t {
    Program,
    Expression,
    Fragment,  // no program, and not meant as one: a type, a signature, a law, or text with `...`
  };
  Is is = Is::Program;
  std::string text;
  std::optional<Dialect> dialect;
  std::optional<bool> infer;       // the block's own, but true if it draws on a block that asks for inference
  bool showsValue = true;          // for RunOptions
  std::vector<Stretch> stretches;  // in order; what lies between them is on no page
  Span own;                        // the block itself, with what makes an expression a program

  // The block and the offset in it that an offset of `text` stands for. `isEnd`: it is the end of a span.
  std::optional<std::pair<uint32_t, uint32_t>> origin(uint32_t offset, bool isEnd = false) const;
};

// A line of a block's program that its reader does not see in the block.
struct SetupLine {
  std::string text;
  std::optional<uint32_t> block;  // that it comes from, or announces
  uint32_t line = 0;              // there; 0 for one that was added
};

// A checked block, with positions as its reader counts them: the lines on show from 1, and then the set-up.
struct ShownBlock {
  BlockProgram program;
  std::shared_ptr<Analysis> analysis;
  std::vector<SetupLine> setup;
};

class Notes {
 public:
  // Without a dialect in `options`, the page is in the one in which most of its blocks check.
  Notes(std::vector<NoteBlock> blocks, AnalysisOptions options);
  ~Notes();

  size_t size() const;
  const std::string& text(uint32_t block) const;
  // A reader's change. It reaches the blocks that used the original, with its errors.
  void edit(uint32_t block, std::string text);
  BlockProgram program(uint32_t block);
  // What the author's text is, whatever a reader has made of it.
  BlockProgram::Is is(uint32_t block);
  std::shared_ptr<Analysis> analyse(const BlockProgram& program) const;
  // `hiddenLines`, which count from 1, are set-up too.
  ShownBlock show(uint32_t block, const std::vector<uint32_t>& hiddenLines);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
