#include "nerode/formats/dot_graph.hpp"

#include <graphviz/cgraph.h>

#include <cstdio>
#include <map>
#include <memory>
#include <mutex>

#include "nerode/formats/text.hpp"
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
  result.alphabet = attribute(graph, "nerode_alphabet");
  std::map<Agnode_t*, std::size_t> numbers;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    numbers[node] = result.nodes.size();
    result.nodes.push_back({agnameof(node), attribute(node, "label"), lowercase(attribute(node, "shape")),
                            lowercase(attribute(node, "style")), attribute(node, "peripheries")});
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      char* label = raw_attribute(edge, attribute(edge, "label").empty() ? "xlabel" : "label");
      result.edges.push_back({numbers[node], numbers[aghead(edge)], label == nullptr ? "" : label,
                              label != nullptr && aghtmlstr(label) != 0, lowercase(attribute(edge, "style"))});
    }
  }
  return result;
}

}  // namespace

DotGraph parse_dot(std::string_view text, const std::string& name) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  // The tail closes a comment or string that the file leaves open, which would otherwise swallow the next file.
  const auto read_all = [](std::string buffer) {
    const std::unique_ptr<FILE, int (*)(FILE*)> stream(fmemopen(buffer.data(), buffer.size(), "r"), std::fclose);
    if (!stream) throw std::bad_alloc();
    agreadline(1);
    std::vector<Graph> graphs;
    while (Agraph_t* graph = agread(stream.get(), nullptr)) graphs.emplace_back(graph, agclose);
    return graphs;
  };
  agseterrf(record_complaint);
  complaints().clear();
  const std::vector<Graph> graphs = read_all(std::string(text) + '\n');
  const std::string complaint = complaints();
  for (int tries = 0; tries < 4 && read_all("digraph{}\n").empty(); ++tries)
    read_all("*/ \"" + std::string(text.size(), '>') + '\n');
  agreseterrors();

  if (const std::size_t at = complaint.find("Error: "); at != std::string::npos) {
    const std::string_view cause = split(std::string_view(complaint).substr(at + 7), "\n").front();
    const std::size_t line = cause.find("line ");
    const auto number =
        line == std::string_view::npos ? std::nullopt : parse_number(split(cause.substr(line + 5), " ").front());
    fail_at(name, number.value_or(0), "Graphviz cannot read this: " + display_text(cause));
  }
  if (graphs.size() != 1) fail_at(name, 0, "the file must hold one graph, but it has " + std::to_string(graphs.size()));
  if (agisdirected(graphs.front().get()) == 0) fail_at(name, 0, "the graph is not a digraph");
  return simplified(graphs.front().get());
}

}  // namespace nerode::formats
