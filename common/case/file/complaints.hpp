// The faults and warnings of one input, gathered so that all are reported at once.
#pragma once

#include <string>
#include <vector>

namespace hlbm {

class Complaints {
 public:
  /// `place` is "vortex.toml:12" or "--set".
  void fault(const std::string& place, const std::string& text);
  void warn(const std::string& place, const std::string& text);

  bool faulty() const { return !faults_.empty(); }
  /// Throws InputError with one fault a line, in the order of the file, if there is any.
  void throw_faults() const;
  std::vector<std::string> warnings() const;

 private:
  struct Complaint {
    long line = 0;
    std::string text;
  };
  static Complaint at(const std::string& place, const std::string& text);
  static std::vector<std::string> in_order(std::vector<Complaint> complaints);

  std::vector<Complaint> faults_;
  std::vector<Complaint> warnings_;
};

}  // namespace hlbm
