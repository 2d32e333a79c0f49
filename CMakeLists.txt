cmake_minimum_required(VERSION 3.22)
project(Trapeze VERSION 1.0.0 DESCRIPTION "The trapezoid rule, made visible" LANGUAGES CXX)

option(TRAPEZE_TESTS "Build the tests" OFF)
option(TRAPEZE_BENCHMARKS "Build the benchmarks with the tests" OFF)
option(TRAPEZE_FUZZER "Build the fuzzer, which needs clang" OFF)
option(TRAPEZE_STRICT "Treat warnings in the source as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)

# Gives a target of the source every .cpp and .h in the listed folders, and the project's warnings.
function(trapeze_sources target)
    foreach(folder IN LISTS ARGN)
        file(GLOB files CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.h")
        list(FILTER files EXCLUDE REGEX "/main\\.cpp$")
        target_sources(${target} PRIVATE ${files})
        # Highway includes its kernels' files again for each vector target, so they stay apart, and
        # the headers of libcerf and of Windows bring macros.
        list(FILTER files EXCLUDE REGEX "/(kernels|domain_colouring|special_kernels|console)\\.cpp$")
        string(MAKE_C_IDENTIFIER "in_${folder}" group)
        set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    # Designated initialisers leave fields at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers
                           $<$<BOOL:${TRAPEZE_STRICT}>:-Werror>)
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 raises it falsely for "text" + std::string
endif()

if(MINGW)
    # GCC does not align the stack for AVX there (its bug 54412), and a long formula recurses through more
    # than the usual 2 MB of it.
    add_compile_options(-Wa,-muse-unaligned-vector-move)
    add_link_options(LINKER:--stack,16777216)
endif()

# Most of a file's time goes into its headers, so a folder compiles several times faster as one unit.
function(trapeze_compile_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(resources/packaging)
if(TRAPEZE_FUZZER)
    add_subdirectory(tests/fuzz)
endif()
if(TRAPEZE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
