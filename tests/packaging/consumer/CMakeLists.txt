# A user's project. With REPOSITORY it fetches attitude, and without it finds an installation.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(attitude GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${TAG})
  FetchContent_MakeAvailable(attitude)
else()
  # Every later version must satisfy a project that asks for the first.
  find_package(attitude 0.1 REQUIRED COMPONENTS ${COMPONENTS})
endif()

add_executable(from_memory from_memory.cpp)
target_link_libraries(from_memory PRIVATE attitude::attitude)
if(TARGET attitude::io)
  add_executable(from_file from_file.cpp)
  target_link_libraries(from_file PRIVATE attitude::io)
endif()
