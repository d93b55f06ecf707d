// DOT defines pictures, so starts, acceptance and symbols are conventions that differ by producer.
// The producer is told from how the graph marks its start.
#include "nerode/formats/automata/label_lists.hpp"
#include "nerode/formats/dot/graph.hpp"
#include "nerode/formats/dot/labels.hpp"

namespace nerode::formats {
namespace {

enum class Producer { Anyone, Nerode, LearnLib, Libfsm, Fstdraw, Foma };

// Whether the line has "tail -> head", with or without quotes and spaces.
bool joins(std::string_view line, std::string_view tail, std::string_view head) {
  constexpr std::string_view kAround = " \t\";,[]{}:-";
  const auto is_around = [&](std::size_t at) { return at >= line.size() || has(kAround, line.substr(at, 1)); };
  for (std::size_t arrow = line.find("->", 1); arrow != std::string_view::npos; arrow = line.find("->", arrow + 2)) {
    const std::string_view left = line.substr(0, line.find_last_not_of(" \t\"", arrow - 1) + 1);
    const std::size_t right = std::min(line.find_first_not_of(" \t\"", arrow + 2), line.size());
    if (left.ends_with(tail) && (left.size() == tail.size() || is_around(left.size() - tail.size() - 1)) &&
        line.substr(right).starts_with(head) && is_around(right + head.size()))
      return true;
  }
  return false;
}

bool is_epsilon_name(std::string_view name) {
  return name == "ε" || name == "ϵ" || name == "λ" || name == "<eps>" || name == "epsilon" || name == "eps";
}

class DotReader {
 public:
  DotReader(std::string_view text, const std::string& name, const ReadOptions& options)
      : text_(text),
        graph_(parse_dot(text, name)),
        labels_(options.labels),
        builder_(name),
        states_(graph_.nodes.size(), kNone) {}

  Parsed read() {
    std::vector<bool> is_entered(graph_.nodes.size());
    if (graph_.shows_formulas) builder_.fail(0, "this is a picture of formulas; `convert` writes DOT that reads back");
    for (DotEdge& edge : graph_.edges) {
      if (edge.direction == "both" || edge.direction == "none") fail(edge, "its arrow has no single direction");
      if (edge.direction == "back") std::swap(edge.tail, edge.head);
      is_entered[edge.head] = true;
    }
    for (std::size_t i = 0; i < graph_.nodes.size(); ++i) {
      const DotNode& node = graph_.nodes[i];
      if (looks_like_marker(node) && !is_entered[i]) continue;
      states_[i] = builder_.state(node.id);
      if (parse_number(node.peripheries).value_or(node.shape.starts_with("double") ? 2 : 1) >= 2)
        builder_.accept(states_[i]);
    }
    find_starts();
    if (builder_.automaton().accepting.empty() && producer_ != Producer::Nerode && producer_ != Producer::Fstdraw &&
        producer_ != Producer::Foma)
      refuse_machines_with_output();
    if (producer_ == Producer::Nerode) add_labels({0, 0, graph_.alphabet, false, ""});
    for (const DotEdge& edge : graph_.edges) {
      if (states_[edge.tail] == kNone) continue;
      if (edge.label.empty()) fail(edge, "it has no label; write ε for a move that reads nothing");
      for (const std::uint32_t label : add_labels(edge)) builder_.move(states_[edge.tail], label, states_[edge.head]);
    }
    return builder_.finish();
  }

 private:
  static bool looks_like_marker(const DotNode& node) {
    return node.shape == "none" || node.shape == "point" || node.shape.starts_with("plain") ||
           has(node.style, "invis") || node.id.starts_with("__start");
  }

  // Graphviz keeps no line numbers, so this is the first line that has the arrow and the label.
  [[noreturn]] void fail(const DotEdge& edge, const std::string& cause) const {
    if (graph_.nodes.empty()) builder_.fail(0, cause);
    const std::string& tail = graph_.nodes[edge.tail].id;
    const std::string& head = graph_.nodes[edge.head].id;
    std::size_t found = 0;
    for_each_line(text_, [&](std::string_view line, std::size_t number) {
      const bool is_back = edge.direction == "back";
      if (found == 0 && joins(line, is_back ? head : tail, is_back ? tail : head) && has(line, edge.label))
        found = number;
    });
    builder_.fail(found, "the edge " + quote(tail) + " -> " + quote(head) +
                             (edge.label.empty() ? "" : " with the label " + quote(edge.label)) + ": " + cause);
  }

  void find_starts() {
    const bool has_html = std::ranges::any_of(graph_.edges, &DotEdge::is_html);
    for (const DotEdge& edge : graph_.edges) {
      if (states_[edge.tail] != kNone) continue;
      if (const std::string label = lowercase(trimmed(edge.label));
          !label.empty() && label != "start" && label != "init")
        fail(edge, "it comes from what looks like a start marker, but has a label");
      builder_.start(states_[edge.head]);
      const std::string& marker = graph_.nodes[edge.tail].id;
      if (marker.starts_with("__start")) producer_ = Producer::LearnLib;
      if (marker == "start" && has_html) producer_ = Producer::Libfsm;
    }
    if (graph_.is_nerodes) producer_ = Producer::Nerode;
    if (graph_.is_nerodes || !builder_.automaton().starts.empty()) return;
    const bool is_foma = !graph_.nodes.empty() && std::ranges::all_of(graph_.nodes, [](const DotNode& node) {
      return node.style == "filled" && parse_number(node.id);
    }) && std::ranges::all_of(graph_.edges, [](const DotEdge& edge) {
      return edge.label.ends_with(' ') || edge.label.ends_with("\\n");
    });
    for (std::size_t i = 0; i < graph_.nodes.size(); ++i)
      if (states_[i] != kNone && (is_foma ? graph_.nodes[i].id == "0" : graph_.nodes[i].style == "bold"))
        builder_.start(states_[i]);
    if (builder_.automaton().starts.empty())
      builder_.fail(0, "nothing marks a start state; add an edge to it from a node with shape=point");
    if (is_foma)
      builder_.note("read as foma draws: the start is 0, spaces separate symbols, and @ is any other symbol");
    producer_ = is_foma ? Producer::Foma : (graph_.name == "FST" ? Producer::Fstdraw : Producer::Anyone);
    if (producer_ == Producer::Anyone) builder_.note("no edge marks a start, so the bold states are taken for starts");
    is_numeric_ = labels_ != Labels::String && std::ranges::all_of(graph_.edges, [](const DotEdge& edge) {
                    return parse_number(split(edge.label, ":/").front()).has_value();
                  });
  }

  void refuse_machines_with_output() {
    for (const DotEdge& edge : graph_.edges)
      if (edge.label.size() > 2 && has(edge.label, "/") && producer_ != Producer::Libfsm)
        fail(edge, "this is a Mealy machine, with outputs and no accepting state");
    for (const DotNode& node : graph_.nodes)
      if (node.label.find_first_of("|/") != std::string::npos)
        builder_.fail(0,
                      "this is a Moore machine: the state " + quote(node.id) + " has an output, and no state accepts");
    builder_.note("no state is a doublecircle, so no word is accepted");
  }

  Label fstdraw_label(std::string_view text) {
    const std::size_t slash = text.rfind('/');
    if (slash != std::string_view::npos && slash > 0 && parse_weight(text.substr(slash + 1))) {
      if (text.substr(slash) == "/Infinity") return {Label::Characters};
      builder_.note("weights are dropped; the answer is about the words that have a path");
      text = text.substr(0, slash);
    }
    const std::size_t half = text.size() / 2;
    if (text.size() > 2 && text[half] == ':' && text.substr(0, half) == text.substr(half + 1))
      text = text.substr(0, half);
    else if (text.size() > 2 && has(text, ":"))
      throw FormatError("this is a transducer");
    const bool is_zero = text == "0" && is_numeric_;
    if (is_zero) builder_.note("the label 0 is ε, as in OpenFst; with --labels string it is a letter");
    return text == "<eps>" || is_zero ? Label{Label::Epsilon} : Label{Label::Name, std::string(text)};
  }

  std::vector<Label> plain_labels(const std::string& text) {
    const bool is_one_symbol =
        labels_ == Labels::String || (labels_ == Labels::Auto && producer_ == Producer::LearnLib);
    const bool has_list = text.size() > 1 && text.find_first_of(",\n") != std::string::npos;
    if (has_list && labels_ == Labels::Auto)
      builder_.note(is_one_symbol
                        ? "as LearnLib and AALpy write it, a label with a comma is one symbol; --labels list splits it"
                        : "a label with commas is read as a list of symbols; with --labels string it is one symbol");
    if (is_one_symbol) return {text == "ε" ? Label{Label::Epsilon} : Label{Label::Name, text}};
    std::vector<Label> labels =
        read_label_list(replace_all(text, ",\n", ","), labels_ == Labels::List ? ",|\n" : ",\n");
    for (Label& label : labels) {
      const bool is_unclear = label.kind == Label::Characters || (label.text.size() > 2 && has(label.text, "|"));
      if (is_unclear && labels_ == Labels::Auto)
        throw FormatError("it is a choice of symbols or one symbol's name; say --labels list or --labels string");
      if (is_epsilon_name(label.text)) {
        if (label.text != "ε") builder_.note(quote(label.text) + " is read as ε; with --labels string it is a symbol");
        label = {Label::Epsilon};
      } else if (label.kind == Label::Name && !single_character(label.text)) {
        builder_.note("a label of several characters is one symbol, not a string of them");
      }
    }
    return labels;
  }

  Numbers add_labels(const DotEdge& edge) {
    Numbers ids;
    try {
      const std::string text = producer_ == Producer::Foma ? edge.label : shown_text(edge.label, edge.is_html);
      std::vector<Label> labels;
      switch (producer_) {
        case Producer::Nerode: labels = nerode_labels(text); break;
        case Producer::Libfsm: labels = {libfsm_label(text)}; break;
        case Producer::Fstdraw: labels = {fstdraw_label(text)}; break;
        case Producer::Foma: labels = foma_labels(text); break;
        default: labels = plain_labels(text);
      }
      for (Label& label : labels) ids.push_back(builder_.label(std::move(label)));
    } catch (const FormatError& fault) {
      fail(edge, fault.what());
    }
    return ids;
  }

  std::string_view text_;
  DotGraph graph_;
  Labels labels_;
  Builder builder_;
  Numbers states_;  // of each node; kNone for a start marker
  Producer producer_ = Producer::Anyone;
  bool is_numeric_ = false;
};

}  // namespace

Parsed read_dot(std::string_view text, const std::string& name, const ReadOptions& options) {
  return DotReader(text, name, options).read();
}

}  // namespace nerode::formats
