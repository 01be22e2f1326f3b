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
