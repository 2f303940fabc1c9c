# Stand-ins, so that hlbm links while a command is still being written.
set(text "#include <stdexcept>\n#include \"app/commands.hpp\"\nnamespace hlbm::app {\n")
foreach(pair run=RunOptions check=std::filesystem::path spectrum=SpectrumOptions
        study=std::filesystem::path advise=AdviseOptions reproduce=ReproduceOptions
        report=std::vector<std::filesystem::path>)
  string(REGEX MATCH "([a-z]+)=(.*)" pair "${pair}")
  execute_process(COMMAND grep -rq --include=*.cpp "^int ${CMAKE_MATCH_1}_command(" ${CMAKE_CURRENT_SOURCE_DIR}
                  RESULT_VARIABLE missing)
  if(missing)
    string(APPEND text "int ${CMAKE_MATCH_1}_command(const ${CMAKE_MATCH_2}&, const CommonOptions&) { throw std::runtime_error(\"not written yet\"); }\n")
  endif()
endforeach()
file(CONFIGURE OUTPUT pending.cpp CONTENT "${text}}\n" @ONLY)
target_sources(hlbm_app PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/pending.cpp)
