// One self-contained HTML page of a run or a whole store.
#pragma once

#include "nerode/cli/request.hpp"

namespace nerode::cli {

struct Report {
  std::string html;
  std::size_t rows = 0;
  std::size_t invalid = 0;  // certificates that did not pass the check; the page marks them
};

// Every certificate is checked again. An empty `run` stands for the whole store.
Report make_report(Store& store, const std::string& run, double effort);

}  // namespace nerode::cli
