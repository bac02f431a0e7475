cmake_minimum_required(VERSION 3.13)
project(user C)

find_package(FlintGL 1000 QUIET)
if(FlintGL_FOUND)
    message(FATAL_ERROR "The package claims a version that it is not.")
endif()

find_package(FlintGL 0.1 REQUIRED)
add_executable(user user.c)
target_link_libraries(user PRIVATE FlintGL::FlintGL)
