#include "tree.h"

#include <algorithm>
#include <stdexcept>

namespace keypeg {
namespace {

constexpr size_t kLeastToShare = 60;

void grow(Context& context, const Part& part, int depth, const std::function<Id(Set, int)>& choose,
          std::vector<TreeNode>& nodes) {
  const Set secrets = part.secrets;
  if (secrets.size() == 1) return nodes.push_back({secrets[0], uint16_t(depth), part.answer, true});
  context.crew.spend(secrets.size());
  const Id guess = choose(secrets, depth);
  if (guess == kNoCode) throw std::invalid_argument("there is no such strategy");
  Split split = context.space.split(guess, secrets);
  nodes.push_back({guess, uint16_t(depth), part.answer, split.hit});
  if (secrets.size() < kLeastToShare) {
    std::ranges::sort(split.parts, {}, &Part::answer);
    for (const Part& child : split.parts) grow(context, child, depth + 1, choose, nodes);
    return;
  }
  std::vector<std::vector<TreeNode>> branches(split.parts.size());
  std::atomic<size_t> next = 0;
  context.crew.share([&] {
    const size_t i = next++;
    if (i >= branches.size()) return Step::kDone;
    grow(context, split.parts[i], depth + 1, choose, branches[i]);
    return Step::kMore;
  });
  std::ranges::sort(branches, {}, [](const auto& branch) { return branch[0].answer; });
  for (const auto& branch : branches) nodes.insert(nodes.end(), branch.begin(), branch.end());
}

}  // namespace

std::vector<TreeNode> build_tree(Context& context, Set secrets,
                                 const std::function<Id(Set, int)>& choose) {
  std::vector<TreeNode> nodes;
  grow(context, {0, secrets}, 0, choose, nodes);
  return nodes;
}

}  // namespace keypeg
