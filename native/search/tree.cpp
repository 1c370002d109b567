#include "search/tree.h"

#include <algorithm>
#include <stdexcept>

#include "game/partition.h"

namespace keypeg {
namespace {

constexpr size_t kLeastToShare = 60;

void grow(Context& context, Set secrets, Answer answer, Place place, const ChooseGuess& choose,
          std::vector<TreeNode>& nodes) {
  const uint16_t depth = place.depth;
  if (depth == work::kMostDepth) throw work::TooDeep();
  if (secrets.size() == 1) return nodes.push_back({secrets[0], depth, answer, 1});
  const Id guess = choose(secrets, place);
  ++place.depth;
  if (guess == kNoCode) throw std::invalid_argument("there is no such strategy");
  Partition partition(context.space, context.kernel, TiledCodes(context.space, secrets), guess);
  const auto parts = partition.parts();
  nodes.push_back({guess, depth, answer, partition.hit()});
  if (secrets.size() < kLeastToShare) {
    std::ranges::sort(parts, {}, &Partition::Part::answer);
    for (const auto& part : parts)
      grow(context, partition.list(part), part.answer, place, choose, nodes);
    return;
  }
  std::vector<std::vector<TreeNode>> branches(parts.size());
  std::atomic<size_t> next = 0;
  context.threads.share([&] {
    const size_t i = next++;
    if (i >= branches.size()) return Step::kDone;
    grow(context, partition.list(parts[i]), parts[i].answer, place, choose, branches[i]);
    return Step::kMore;
  });
  std::ranges::sort(branches, {}, [](const auto& branch) { return branch[0].answer; });
  for (const auto& branch : branches) nodes.insert(nodes.end(), branch.begin(), branch.end());
}

}  // namespace

std::vector<TreeNode> build_tree(Context& context, Set secrets, const ChooseGuess& choose) {
  std::vector<TreeNode> nodes;
  grow(context, secrets, 0, Place{}, choose, nodes);
  return nodes;
}

std::vector<uint32_t> found_by_depth(const std::vector<TreeNode>& nodes) {
  std::vector<uint32_t> found;
  for (const TreeNode& node : nodes) {
    if (found.size() <= node.depth) found.resize(node.depth + 1);
    found[node.depth] += node.hits;
  }
  return found;
}

}  // namespace keypeg
