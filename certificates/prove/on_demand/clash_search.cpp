#include "nerode/certificates/prove/on_demand/clash_search.hpp"

namespace nerode::prover {

namespace {

// Where only a longer word could be found, a search ends after this work unless it has a proof.
constexpr std::uint64_t kLongestWord = 20'000'000;
constexpr std::uint64_t kWorkWithoutProspect = 5'000'000;

}  // namespace

ClashSearch::ClashSearch(const ProofBuilder& builder, Derivatives& derivatives, Numbers literals,
                         const SearchOptions& options)
    : builder_(builder),
      derivatives_(derivatives),
      graph_(derivatives.graph()),
      options_(options),
      start_(std::move(literals)) {}

ClashSearch::Status ClashSearch::advance(std::uint64_t budget) try {
  if (work_ == 0 && status_ == Status::Open) reach(start_, {kEpsilon, kNone}, 0);
  while (status_ == Status::Open && work_ < budget) {
    const std::uint64_t before = derivatives_.work();
    if (const NodeId id = take_next(); id != kNone)
      expand(id);
    else
      status_ = Status::NoWord;
    work_ += derivatives_.work() - before;
    if (work_ > kWorkWithoutProspect && least_length_ > kLongestWord)
      throw ProofTooLarge("a word would have more than 20 million symbols");
  }
  return status_;
} catch (const ProofTooLarge& fault) {
  limit_ = fault.what();
  return status_ = Status::Abandoned;
}

ClashSearch::NodeId ClashSearch::reach(const Numbers& literals, Arc back, std::uint32_t length) {
  work_ += 1 + literals.size();
  if (!conjunction_.assign(graph_, literals)) return kNone;
  Numbers& own = conjunction_.literals;
  work_ += 8 + 2 * own.size();
  // A literal that no word satisfies stands for the whole, and one that all satisfy says nothing.
  const auto is_hopeless = [&](Literal literal) {
    return is_denial(literal) && derivatives_.has_every_word(term_of(literal));
  };
  if (const auto found = std::ranges::find_if(own, is_hopeless); found != own.end()) own = {*found};
  std::erase_if(own,
                [&](Literal literal) { return !is_denial(literal) && derivatives_.has_every_word(term_of(literal)); });
  std::ranges::sort(own);

  std::uint64_t hash = 0;
  for (const Literal literal : own) hash = mix(hash + 1, literal);
  const NodeId id = known_.find_or_add(hash, [&](NodeId known) {
    return std::ranges::equal(literals_of(known), own) && (!options_.shorter_than || visits_[known].length <= length);
  });
  if (id < visits_.size()) return id;
  check_arc_count(literals_.size());
  visits_.push_back({size32(literals_), size32(own), back, length});
  literals_.insert(literals_.end(), own.begin(), own.end());
  builder_.admit(visits_.size());
  enqueue(id);
  return id;
}

void ClashSearch::enqueue(NodeId id) {
  std::uint64_t shortest = 0;
  std::uint64_t guess = 0;
  for (const Literal literal : literals_of(id)) {
    const TermGraph::Shape& shape = graph_[term_of(literal)];
    const std::uint64_t if_denied = shape.shortest == 0 ? 1 : 0;
    shortest = std::max(shortest, is_denial(literal) ? if_denied : shape.shortest);
    guess += is_denial(literal) ? if_denied : shape.guess;
  }
  guess = std::min(guess, kEndless);
  const std::uint64_t length = visits_[id].length;
  if (id == 0) least_length_ = shortest;
  work_ += 32;
  if (options_.shorter_than) {
    if (length + shortest < *options_.shorter_than) queues_[0].emplace((length + shortest) << 32U | guess, id);
    return;
  }
  queues_[0].emplace(guess << 32U | (kNone - length), id);
  queues_[1].emplace(visits_[id].size, id);
}

ClashSearch::NodeId ClashSearch::take_next() {
  Queue& queue = queues_.at(options_.shorter_than ? 0 : turn_ % 2);
  for (; !queue.empty(); queue.pop())
    if (visits_[queue.top().second].cover == kNone) return queue.top().second;
  return kNone;
}

// A disjunction with a half that is ruled out costs no branching, so it goes first.
Literal ClashSearch::choose_split(const Numbers& literals) const {
  Literal chosen = kNone;
  std::size_t count = 0;
  for (const Literal literal : literals) {
    if (!is_disjunction(graph_, literal)) continue;
    for (const Literal half : halves(graph_, literal))
      if (std::ranges::binary_search(literals, opposite(half))) return literal;
    chosen = literal;
    ++count;
  }
  return count <= options_.most_disjunctions ? chosen : kNone;
}

void ClashSearch::expand(NodeId id) {
  const std::uint32_t length = visits_[id].length;
  const auto is_as_early = [&](NodeId known) { return !options_.shorter_than || visits_[known].length <= length; };
  visits_[id].cover = expanded_.find_subset(literals_of(id), is_as_early, work_);
  if (visits_[id].cover != kNone) return;
  ++turn_;
  expanded_.add(literals_of(id), visits_[id].cover = id);
  const Numbers own(literals_of(id).begin(), literals_of(id).end());
  work_ += 8 * own.size();
  if (std::ranges::all_of(
          own, [&](Literal literal) { return (graph_[term_of(literal)].shortest > 0) == is_denial(literal); })) {
    goal_ = id;
    status_ = Status::Word;
    return;
  }
  check_arc_count(children_.size());
  visits_[id].first_child = size32(children_);
  Numbers next = own;
  if (const Literal split = visits_[id].split = choose_split(own); split != kNone) {
    for (const Literal half : halves(graph_, split)) {
      std::ranges::replace_copy(own, next.begin(), split, half);
      children_.push_back(reach(next, {kEpsilon, id}, length));
    }
    return;
  }
  Numbers before;
  for (Letter letter = 0; letter < graph_.letters(); ++letter) {
    next.clear();
    for (const Literal literal : own) {
      next.push_back(literal_of(derivatives_.of(term_of(literal), letter), is_denial(literal)));
      if (next.back() == literal_of(kNothing, false)) break;
    }
    work_ += next.size();
    if (next.back() == literal_of(kNothing, false)) {
      children_.push_back(kNone);
      before.clear();
    } else {
      children_.push_back(next == before ? NodeId{children_.back()} : reach(next, {letter, id}, length + 1));
      std::swap(before, next);
    }
  }
}

Numbers ClashSearch::word() const {
  Numbers letters = word_to(goal_, [&](NodeId at) { return visits_[at].back; });
  if (graph_.reads_backwards()) std::ranges::reverse(letters);
  return letters;
}

// The checker has the literals of a clash in the order in which they arose, so that order is followed here.
rule::Clashes ClashSearch::witness(TermId left, TermId right) const {
  rule::Clashes witness{left, right, graph_.reads_backwards(), {}};
  Numbers& hints = witness.hints;
  Numbers numbers(visits_.size(), kNone);
  std::uint32_t count = 0;
  std::queue<std::pair<NodeId, Numbers>> clashes;
  Conjunction goal;
  const auto refute = [&](const Numbers& literals, NodeId child) {
    if (!goal.assign(graph_, literals)) return;
    const NodeId cover = visits_[child].cover;
    const bool is_new = numbers[cover] == kNone;
    if (is_new) numbers[cover] = count++;
    hints.push_back(numbers[cover]);
    if (!is_new) return;
    hints.push_back(size32(goal.literals) - visits_[cover].size);
    Numbers& kept = clashes.emplace(cover, Numbers{}).second;
    for (std::uint32_t place = 0; place < goal.literals.size(); ++place) {
      if (std::ranges::binary_search(literals_of(cover), goal.literals[place]))
        kept.push_back(goal.literals[place]);
      else
        hints.push_back(place);
    }
  };
  refute({literal_of(graph_.shape_of(left), false), literal_of(graph_.shape_of(right), true)}, 0);
  for (Numbers next; !clashes.empty(); clashes.pop()) {
    const auto& [id, own] = clashes.front();
    const Visit& visit = visits_[id];
    const auto place = static_cast<std::uint32_t>(std::ranges::find(own, visit.split) - own.begin());
    hints.push_back(visit.split == kNone ? 0 : place + 1);
    for (std::uint32_t i = 0; i < (visit.split == kNone ? graph_.letters() : 2); ++i) {
      const NodeId child = children_[visit.first_child + i];
      if (child == kNone) continue;
      next = own;
      if (visit.split != kNone)
        next[place] = halves(graph_, visit.split).at(i);
      else
        for (Literal& literal : next) literal = literal_of(derivatives_.of(term_of(literal), i), is_denial(literal));
      refute(next, child);
    }
  }
  return witness;
}

}  // namespace nerode::prover
