#include "search/tree.h"

#include <algorithm>
#include <stdexcept>

#include "game/partition.h"

namespace keypeg {
namespace {

constexpr size_t kLeastToShare = 60;

void grow(Context& context, Set secrets, Answer answer, int depth,
          const std::function<Id(Set, int)>& choose, std::vector<TreeNode>& nodes) {
  if (secrets.size() == 1) return nodes.push_back({secrets[0], uint16_t(depth), answer, true});
  const Id guess = choose(secrets, depth);
  if (guess == kNoCode) throw std::invalid_argument("there is no such strategy");
  Partition partition(context.space, context.kernel, TiledCodes(context.space, secrets), guess);
  const auto parts = partition.parts();
  nodes.push_back({guess, uint16_t(depth), answer, partition.hit()});
  if (secrets.size() < kLeastToShare) {
    std::ranges::sort(parts, {}, &Partition::Part::answer);
    for (const auto& part : parts)
      grow(context, partition.list(part), part.answer, depth + 1, choose, nodes);
    return;
  }
  std::vector<std::vector<TreeNode>> branches(parts.size());
  std::atomic<size_t> next = 0;
  context.threads.share([&] {
    const size_t i = next++;
    if (i >= branches.size()) return Step::kDone;
    grow(context, partition.list(parts[i]), parts[i].answer, depth + 1, choose, branches[i]);
    return Step::kMore;
  });
  std::ranges::sort(branches, {}, [](const auto& branch) { return branch[0].answer; });
  for (const auto& branch : branches) nodes.insert(nodes.end(), branch.begin(), branch.end());
}

}  // namespace

std::vector<TreeNode> build_tree(Context& context, Set secrets,
                                 const std::function<Id(Set, int)>& choose) {
  std::vector<TreeNode> nodes;
  grow(context, secrets, 0, 0, choose, nodes);
  return nodes;
}

}  // namespace keypeg
