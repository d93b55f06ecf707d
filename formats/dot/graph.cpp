#include "nerode/formats/dot/graph.hpp"

#include <graphviz/cgraph.h>

#include <map>
#include <memory>
#include <mutex>

#include "nerode/formats/dot/screen.hpp"
#include "nerode/formats/text/text.hpp"
#include "nerode/formats/write.hpp"

namespace nerode::formats {
namespace {

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

std::string& complaints() {
  static std::string text;
  return text;
}

int record_complaint(char* text) {  // NOLINT(readability-non-const-parameter): Graphviz fixes the signature
  complaints() += text;
  return 0;
}

char* raw_attribute(void* object, std::string name) { return agget(object, name.data()); }

std::string attribute(void* object, std::string name) {
  const char* value = raw_attribute(object, std::move(name));
  return value == nullptr ? "" : value;
}

DotGraph simplified(Agraph_t* graph) {
  DotGraph result;
  result.name = agnameof(graph);
  result.is_nerodes = raw_attribute(graph, "nerode_alphabet") != nullptr;
  result.shows_formulas = !attribute(graph, "nerode_formulas").empty();
  result.alphabet = attribute(graph, "nerode_alphabet");
  std::map<Agnode_t*, std::size_t> numbers;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    numbers[node] = result.nodes.size();
    result.nodes.push_back({agnameof(node), attribute(node, "label"), lowercase(attribute(node, "shape")),
                            lowercase(attribute(node, "style")), attribute(node, "peripheries")});
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      if (lowercase(attribute(edge, "style")).find("invis") != std::string::npos) continue;
      char* label = raw_attribute(edge, attribute(edge, "label").empty() ? "xlabel" : "label");
      result.edges.push_back({numbers[node], numbers[aghead(edge)], label == nullptr ? "" : label,
                              label != nullptr && aghtmlstr(label) != 0, lowercase(attribute(edge, "dir"))});
    }
  }
  return result;
}

}  // namespace

DotGraph parse_dot(std::string_view text, const std::string& name) {
  const std::string screened = screened_dot(text, name);
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const agusererrf previous = agseterrf(record_complaint);
  complaints().clear();
  agreadline(1);
  const Graph graph(agmemread(screened.c_str()), agclose);
  agreseterrors();
  agseterrf(previous);

  const std::string& complaint = complaints();
  if (const std::size_t at = complaint.find("Error: "); at != std::string::npos) {
    const std::string_view cause = split(std::string_view(complaint).substr(at + 7), "\n").front();
    const std::size_t line = cause.find("line ");
    const auto number =
        line == std::string_view::npos ? std::nullopt : parse_number(split(cause.substr(line + 5), " ").front());
    fail_at(name, number.value_or(0), "Graphviz cannot read this: " + display_text(cause));
  }
  if (!graph) fail_at(name, 0, "the file holds no graph");
  if (agisdirected(graph.get()) == 0) fail_at(name, 0, "the graph is not a digraph");
  return simplified(graph.get());
}

}  // namespace nerode::formats
