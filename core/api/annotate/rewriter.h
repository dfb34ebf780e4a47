#pragma once

#include <map>

#include "api/analysis.h"

namespace parley::annotation {

// Collects edits to the main file that may nest, as brackets do.
class Rewriter {
 public:
  explicit Rewriter(Analysis& analysis);

  Analysis& analysis() const { return analysis_; }
  NodeId parent(NodeId node) const { return parents_[node]; }

  // Of two around the same span, the later is the outer one.
  void surround(Span span, std::string before, std::string after);
  // Outside all that starts there.
  void insertBefore(NodeId node, std::string text);
  void replace(Span span, std::string text) { replacements_[span.begin] = {span, std::move(text)}; }

  std::vector<Edit> edits() &&;

 private:
  struct Insertion {
    uint32_t at;
    std::tuple<int, int64_t, int64_t> rank;
    std::string text;
  };

  Analysis& analysis_;
  IdVector<NodeId, NodeId> parents_;
  std::vector<Insertion> insertions_;
  std::map<uint32_t, Edit> replacements_;
};

}  // namespace parley::annotation
