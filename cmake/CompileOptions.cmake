# The flags that every target of ours is built with.
function(attitude_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # A product's bytes must not depend on where the compiler chooses to fuse a multiply and an add.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
                         -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                         -Wno-missing-field-initializers)
  if(ATTITUDE_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(ATTITUDE_SANITIZERS)
    target_compile_options(${target} PRIVATE -fsanitize=${ATTITUDE_SANITIZERS}
                           -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=${ATTITUDE_SANITIZERS})
  endif()
endfunction()

# Most of the time that one source takes to compile goes into the headers of Eigen, fmt and the
# standard library. This precompiles those, and any further ones that are named. It hides a missing
# include, so only the preset for editing asks for it.
function(attitude_precompile target)
  if(ATTITUDE_PRECOMPILE_HEADERS)
    target_precompile_headers(${target} PRIVATE <algorithm> <filesystem> <functional> <map> <memory>
                              <optional> <span> <string> <vector> <Eigen/Core> ${ARGN})
  endif()
endfunction()
