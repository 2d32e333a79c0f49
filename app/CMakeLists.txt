find_package(CLI11 REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Core)

add_executable(trapeze main.cpp)
trapeze_sources(trapeze .)
trapeze_compile_by_folder(trapeze)
set_target_properties(trapeze PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(trapeze PRIVATE trapeze_ui CLI11::CLI11)
add_dependencies(trapeze trapeze_library) # so that whatever builds the program can be installed
target_compile_definitions(trapeze PRIVATE TRAPEZE_VERSION="${PROJECT_VERSION}")
target_compile_options(trapeze PRIVATE $<$<CONFIG:Release>:-O1>)
