find_package(benchmark REQUIRED)
find_package(GSL REQUIRED)

file(GLOB files CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${files})
target_link_libraries(benchmarks PRIVATE trapeze_test_support benchmark::benchmark GSL::gsl)
target_compile_options(benchmarks PRIVATE -O3) # Boost.Math and the scalar loops are compiled here
set_target_properties(benchmarks PROPERTIES AUTOMOC OFF)
add_dependencies(benchmarks trapeze)
