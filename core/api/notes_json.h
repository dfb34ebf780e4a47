// A page of notes with JSON text in and out: `NativeNotes` of wasm/src/native.d.ts.
#pragma once

#include <utility>

#include "api/notes.h"

namespace parley {

class JsonNotes {
 public:
  explicit JsonNotes(std::string_view page);

  // Without quotes.
  std::string kind(uint32_t block);
  void edit(uint32_t block, std::string_view text);
  // Describes the block's program, and leaves its analysis to be taken.
  std::string show(uint32_t block, std::string_view hiddenLines);
  std::shared_ptr<Analysis> takeAnalysis() { return std::exchange(analysis_, nullptr); }

 private:
  std::unique_ptr<Notes> notes_;
  std::shared_ptr<Analysis> analysis_;
};

}  // namespace parley
