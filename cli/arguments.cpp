// The only file that includes CLI11. It sorts the words into options; options.cpp gives them their meaning.
// Its help and its messages differ from version to version, so neither is used.
#include "nerode/cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "nerode/formats/text/text.hpp"

namespace nerode::cli {
namespace {

// CLI11 takes a value in brackets for a list, "%%", "++" and "{}" for signs of its own, and "--word=" for an option
// whose value is the next argument. Patterns, words and file names can look like that, so they pass through behind this
// byte.
constexpr char kShield = '\x01';

// Where the value begins in --option=value, and 0 in any other word.
std::size_t value_offset(const std::string& word) { return word.starts_with("--") ? word.find('=') + 1 : 0; }

std::string shielded(std::string word) {
  const std::size_t offset = value_offset(word);
  if (offset > 0 || word.empty() || word.find_first_of("[%+{\x01") == 0) word.insert(offset, 1, kShield);
  return word;
}
std::string unshielded(std::string word) {
  const std::size_t offset = value_offset(word);
  if (word[offset] == kShield) word.erase(offset, 1);
  return word;
}

}  // namespace

class ArgumentParser::CommandParser {
 public:
  explicit CommandParser(const Command& command) : command_(command) {
    app_.set_help_flag("-h,--help");
    app_.allow_extras();
    app_.add_option("arguments")->expected(0, -1)->allow_extra_args()->take_all();
    for (const Option* option : options_of(command)) {
      const std::string names(option->names);
      CLI::Option* added = option->value.empty() ? app_.add_flag(names)->disable_flag_override()
                                                 : app_.add_option(names)->type_size(option->values);
      options_[added->take_all()] = option;
    }
  }

  void parse(std::vector<std::string> words, Request& request) {
    const std::string last = words.empty() ? "" : words.back();
    std::ranges::reverse(words);
    std::ranges::transform(words, words.begin(), shielded);
    try {
      app_.forget_order();
      app_.parse(words);
    } catch (const CLI::CallForHelp&) {
      throw HelpRequested(command_help(command_));
    } catch (const CLI::ParseError&) {
      refuse(takes_value(last) ? last + " needs a value" : "an option lacks a value, or a flag is given one");
    }
    for (const std::string& word : app_.remaining())
      if (word != "--") refuse(formats::quote(unshielded(word)) + " is not an option of " + std::string(command_.name));
    std::map<const CLI::Option*, std::size_t> taken;
    for (const CLI::Option* parsed : app_.parse_order()) {
      const std::string value = unshielded(parsed->results().at(taken[parsed]++));
      const auto option = options_.find(parsed);
      try {
        if (option == options_.end())
          request.arguments.push_back({value});
        else
          option->second->apply(request, value);
      } catch (const UsageError& fault) {
        throw UsageError(parsed->get_name() + ": " + fault.what());
      }
    }
  }

 private:
  // CLI11 2.1 keeps the order of the last command line when it parses the next.
  struct ReusableApp : CLI::App {
    using CLI::App::App;
    void forget_order() { parse_order_.clear(); }
  };

  [[nodiscard]] bool takes_value(const std::string& word) const {
    return std::ranges::any_of(options_of(command_), [&](const Option* option) {
      return !option->value.empty() && std::ranges::count(formats::split(option->names, ","), word) > 0;
    });
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw UsageError(cause + "; see nerode " + std::string(command_.name) + " --help");
  }

  const Command& command_;
  ReusableApp app_;
  std::map<const CLI::Option*, const Option*> options_;
};

ArgumentParser::ArgumentParser() = default;
ArgumentParser::~ArgumentParser() = default;

Request ArgumentParser::parse(std::vector<std::string> words, Request defaults) {
  if (words.empty()) throw UsageError("a command is needed; see nerode --help");
  if (words.front() == "--version") throw HelpRequested(version_line());
  if (words.front() == "help" && words.size() > 1) words = {words[1], "--help"};
  if (words.front() == "help" || words.front() == "--help" || words.front() == "-h") throw HelpRequested(overview());
  // Options may come before the command.
  const auto name = words.front().starts_with('-') ? std::ranges::find_if(words, find_command) : words.begin();
  const Command* command = name == words.end() ? nullptr : find_command(*name);
  if (command == nullptr) throw UsageError(formats::quote(words.front()) + " is not a command; see nerode --help");
  words.erase(name);
  std::unique_ptr<CommandParser>& parser = parsers_[command];
  if (!parser) parser = std::make_unique<CommandParser>(*command);
  defaults.command = command->name;
  parser->parse(std::move(words), defaults);
  return defaults;
}

}  // namespace nerode::cli
