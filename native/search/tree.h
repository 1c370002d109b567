// Builds a whole strategy from a rule that picks one guess.
#pragma once

#include <functional>
#include <vector>

#include "search/context.h"

namespace keypeg {

struct TreeNode {
  Id guess;
  uint16_t depth;  // 0 at the root
  Answer answer;   // that leads here
  uint32_t hits;   // 1 if one of the secrets ends here
};

// Where a set stands in the tree.
struct Place {
  int depth = 0;
  bool searched = true;  // `choose` clears this for a subtree that no search has been through
};

using ChooseGuess = std::function<Id(Set, Place&)>;

// `choose(secrets, place)` is called for each set of two or more secrets, from any thread. The
// nodes come in preorder, with the branches in the order of their answers.
std::vector<TreeNode> build_tree(Context& context, Set secrets, const ChooseGuess& choose);

std::vector<uint32_t> found_by_depth(const std::vector<TreeNode>& nodes);

}  // namespace keypeg
