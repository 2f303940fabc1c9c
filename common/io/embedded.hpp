// Files that cmake/embed.cmake compiles into the program.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace hlbm {

struct EmbeddedFile {
  std::string_view name;  ///< without its folder
  std::string_view content;
};
using EmbeddedFiles = std::span<const EmbeddedFile>;

/// The content of a file that the build is known to embed.
inline std::string_view embedded_content(EmbeddedFiles files, std::string_view name) {
  for (const EmbeddedFile& file : files) {
    if (file.name == name) return file.content;
  }
  throw std::logic_error("this build does not embed " + std::string(name));
}

}  // namespace hlbm
