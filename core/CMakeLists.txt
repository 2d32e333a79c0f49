find_package(hwy REQUIRED)
find_package(pegtl REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(NLOPT_LIBRARY nlopt REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(ARB_LIBRARY NAMES flint-arb arb flint REQUIRED) # part of FLINT from version 3

# The function values, behind the one public header. They need nothing but the standard library.
add_library(trapeze_special STATIC number/wide.cpp)
trapeze_sources(trapeze_special special)
target_compile_features(trapeze_special PUBLIC cxx_std_17)
target_include_directories(trapeze_special PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(trapeze_core STATIC)
trapeze_sources(trapeze_core . number formula scene quadrature analysis diagnosis)
get_target_property(sources trapeze_core SOURCES)
list(FILTER sources EXCLUDE REGEX "/wide\\.cpp$")
set_target_properties(trapeze_core PROPERTIES SOURCES "${sources}")
target_link_libraries(trapeze_core
    PUBLIC trapeze_special nlohmann_json::nlohmann_json
    PRIVATE hwy::hwy taocpp::pegtl ${NLOPT_LIBRARY} ${ARB_LIBRARY} ${FLINT_LIBRARY} ${GMP_LIBRARY})
# The kernels keep vectors in structs, which the length-agnostic targets do not allow.
target_compile_definitions(trapeze_core PRIVATE
    "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
