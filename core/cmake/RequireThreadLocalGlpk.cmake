# Several threads call GLPK at once, which would corrupt a build that has one state for all.
include(CheckCXXSourceRuns)
include(CMakePushCheckState)
if(NOT CMAKE_CROSSCOMPILING)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_INCLUDES ${GLPK_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LIBRARIES ${GLPK_LIBRARY})
  check_cxx_source_runs([[
    #include <glpk.h>
    int main() { return glp_config("TLS") == nullptr; }
  ]] GLPK_IS_THREAD_LOCAL)
  cmake_pop_check_state()
  if(NOT GLPK_IS_THREAD_LOCAL)
    unset(GLPK_IS_THREAD_LOCAL CACHE)
    message(FATAL_ERROR "${GLPK_LIBRARY} has no thread-local state. Build GLPK with --enable-reentrant.")
  endif()
endif()
