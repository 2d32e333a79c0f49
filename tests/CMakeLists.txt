find_package(Qt6 REQUIRED COMPONENTS Test Widgets PrintSupport Svg)
find_package(hwy REQUIRED)

set(CMAKE_AUTOMOC ON)
add_compile_options($<$<CONFIG:Release>:-O0>) # tests only call into the optimised libraries

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(trapeze_test_support STATIC ${support} fuzz/readers.cpp ../app/points_reader.cpp)
target_link_libraries(trapeze_test_support PUBLIC trapeze_ui Qt6::Test hwy::hwy)
target_compile_definitions(trapeze_test_support PUBLIC
    TRAPEZE_SOURCE="${PROJECT_SOURCE_DIR}" TRAPEZE_PROGRAM="$<TARGET_FILE:trapeze>"
    TRAPEZE_BUILD="${PROJECT_BINARY_DIR}" TRAPEZE_CMAKE="${CMAKE_COMMAND}" TRAPEZE_GENERATOR="${CMAKE_GENERATOR}")
target_precompile_headers(trapeze_test_support PRIVATE <QtTest> <qcustomplot.h> <complex> <random> <memory>)
target_compile_options(trapeze_test_support PUBLIC -fPIC)

add_custom_target(core_tests)

# One program and one CTest test for each file: core/paper_test.cpp becomes core.paper.
file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*_test.cpp)
foreach(file IN LISTS files)
    string(REGEX REPLACE "(.*)/(.*)_test\\.cpp" "\\1.\\2" name ${file})
    add_executable(${name} ${file})
    target_link_libraries(${name} PRIVATE trapeze_test_support)
    target_precompile_headers(${name} REUSE_FROM trapeze_test_support)
    if(name MATCHES "^core")
        add_dependencies(core_tests ${name})
    endif()
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 1500 ENVIRONMENT
        "QT_QPA_PLATFORM=offscreen:configfile=${CMAKE_CURRENT_SOURCE_DIR}/support/screen.json;LC_ALL=C.UTF-8")
endforeach()

# Too long for every run; the manual's tables come from them.
foreach(name IN ITEMS sweep integrals)
    add_executable(accuracy_${name} accuracy/${name}.cpp)
    target_link_libraries(accuracy_${name} PRIVATE trapeze_test_support)
endforeach()

if(TRAPEZE_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()
