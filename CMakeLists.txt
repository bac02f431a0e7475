# Gives FlintGL::FlintGL to a project that uses add_subdirectory or FetchContent. docs/firmware.md has an example.
cmake_minimum_required(VERSION 3.13...3.25)
project(FlintGL LANGUAGES C)

set(FLINTGL_TARGET "" CACHE STRING "The Rust target, or host. If empty, it follows from the C compiler and its flags.")

set(target "${FLINTGL_TARGET}")
if(NOT target AND NOT CMAKE_CROSSCOMPILING)
    set(target host)
elseif(NOT target)
    separate_arguments(flags UNIX_COMMAND "${CMAKE_C_FLAGS}")
    if(CMAKE_C_COMPILER_TARGET)
        list(APPEND flags "--target=${CMAKE_C_COMPILER_TARGET}")
    endif()
    get_directory_property(options COMPILE_OPTIONS)
    list(FILTER options INCLUDE REGEX "^-m")
    execute_process(COMMAND "${CMAKE_C_COMPILER}" ${flags} ${options} -E -P -xc ports/packaging/rust-target.h
        WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE target)
    string(REGEX REPLACE "[\" \r\n]" "" target "${target}")
    if(NOT target)
        message(FATAL_ERROR "FlintGL cannot tell the chip from CMAKE_C_FLAGS. "
            "Set FLINTGL_TARGET to its Rust target, from the table in ${PROJECT_SOURCE_DIR}/docs/firmware.md.")
    endif()
endif()
message(STATUS "FlintGL's target: ${target}")

set(environment "")
if(NOT DEFINED ENV{CARGO_TARGET_DIR})
    list(APPEND environment "CARGO_TARGET_DIR=${PROJECT_BINARY_DIR}/cargo")
endif()
# The toolchain's own binutils, which need not be on the path.
if(CMAKE_CROSSCOMPILING AND CMAKE_OBJCOPY MATCHES "^(.+-)objcopy$")
    list(APPEND environment "CROSS_COMPILE=${CMAKE_MATCH_1}")
endif()

set(archive "${PROJECT_BINARY_DIR}/${target}/libflintgl.a")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs ports/packaging/*)
add_custom_command(OUTPUT "${archive}"
    COMMAND "${CMAKE_COMMAND}" -E env ${environment} sh ports/packaging/build-archive "${target}" "${archive}"
    DEPENDS Cargo.toml Cargo.lock build.rs ${sources}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)
add_custom_target(flintgl-archive ALL DEPENDS "${archive}")

add_library(FlintGL::FlintGL STATIC IMPORTED GLOBAL)
add_dependencies(FlintGL::FlintGL flintgl-archive)
set_target_properties(FlintGL::FlintGL PROPERTIES
    IMPORTED_LOCATION "${archive}"
    INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
if(target MATCHES "^host$|-linux-")
    set_property(TARGET FlintGL::FlintGL PROPERTY INTERFACE_LINK_LIBRARIES m pthread)
endif()
