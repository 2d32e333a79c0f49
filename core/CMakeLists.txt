find_package(hwy REQUIRED)
find_package(pegtl REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(NLOPT_LIBRARY nlopt REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(ARB_LIBRARY NAMES flint-arb arb flint REQUIRED) # part of FLINT from version 3

add_library(trapeze_core STATIC)
trapeze_sources(trapeze_core . number formula scene quadrature analysis diagnosis)
target_link_libraries(trapeze_core
    PUBLIC nlohmann_json::nlohmann_json
    PRIVATE hwy::hwy taocpp::pegtl ${NLOPT_LIBRARY} ${ARB_LIBRARY} ${FLINT_LIBRARY} ${GMP_LIBRARY})
# The kernels keep vectors in structs, which the length-agnostic targets do not allow.
target_compile_definitions(trapeze_core PRIVATE
    "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
