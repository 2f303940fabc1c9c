// What is done about text that the TOML parser rejects, or should not be given.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/case/file/complaints.hpp"

namespace hlbm {

/// The lines of a case file. Mending them keeps their numbers.
class Source {
 public:
  Source(const std::string& text, std::string name);

  std::string text() const;

  /// False, with a fault, if tables or lists nest so deeply that parsing could exhaust the stack.
  bool is_safe_to_parse(Complaints& complaints) const;

  /// Deals with the parser's error on a line, counted from 1. A value that lacks only its quotes
  /// gets them, with a warning; anything else is a fault, and is blanked. False if it is of no use
  /// to parse again.
  bool recover(std::size_t line, std::string_view description, Complaints& complaints);

 private:
  std::string place(std::size_t n) const;
  std::size_t start_of_statement(std::size_t n) const;
  std::string key_on(std::size_t n) const;
  bool quote_value(std::size_t n, Complaints& complaints);
  void blank_statement(std::size_t n);

  std::string name_;
  std::vector<std::string> lines_;
};

}  // namespace hlbm
