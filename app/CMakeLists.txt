find_package(CLI11 REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Core)

add_library(trapeze_app OBJECT main.cpp)
trapeze_sources(trapeze_app .)
trapeze_compile_by_folder(trapeze_app)
target_link_libraries(trapeze_app PUBLIC trapeze_ui CLI11::CLI11)
target_compile_definitions(trapeze_app PRIVATE TRAPEZE_VERSION="${PROJECT_VERSION}")
target_compile_options(trapeze_app PRIVATE $<$<CONFIG:Release>:-O1>)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_executable(trapeze)
target_link_libraries(trapeze PRIVATE trapeze_app)
add_dependencies(trapeze trapeze_library) # so that whatever builds the program can be installed

if(WIN32)
    # A Windows program has either no console or always one. So trapeze.exe is for a double click, and its twin
    # trapeze.com is what a command line finds first.
    enable_language(RC)
    add_executable(trapeze_console)
    target_link_libraries(trapeze_console PRIVATE trapeze_app)
    set_target_properties(trapeze_console PROPERTIES OUTPUT_NAME trapeze SUFFIX .com ARCHIVE_OUTPUT_NAME console)
    add_dependencies(trapeze_console trapeze)
    target_link_options(trapeze PRIVATE -mwindows)
    target_sources(trapeze_app INTERFACE ${PROJECT_SOURCE_DIR}/resources/packaging/windows/trapeze.rc)
    target_include_directories(trapeze_app INTERFACE ${CMAKE_FIND_ROOT_PATH}) # for the icon
endif()
