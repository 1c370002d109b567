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
  bool hit;        // one of the secrets ends here
};

// `choose(secrets, depth)` is called for each set of two or more secrets, from any thread. The
// nodes come in preorder, with the branches in the order of their answers.
std::vector<TreeNode> build_tree(Context& context, Set secrets,
                                 const std::function<Id(Set, int)>& choose);

}  // namespace keypeg
