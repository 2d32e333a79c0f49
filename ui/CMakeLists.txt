find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg)
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_SOURCE_DIR})
find_package(QCustomPlot MODULE REQUIRED)

add_library(trapeze_ui STATIC)
trapeze_sources(trapeze_ui . style document controls plot views export lessons)
trapeze_compile_by_folder(trapeze_ui)
set_target_properties(trapeze_ui PROPERTIES AUTOMOC ON)
target_link_libraries(trapeze_ui PUBLIC trapeze_core Qt6::Widgets Qt6::Svg QCustomPlot::QCustomPlot)
# The time goes into core and Qt, so optimising this harder would only slow the first build.
target_compile_options(trapeze_ui PRIVATE $<$<CONFIG:Release>:-O1>)
target_precompile_headers(trapeze_ui PRIVATE <qcustomplot.h> <complex> <span>)

# The lessons, the examples and the manual are built in, so the program needs no files beside it.
set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/lessons/*.json ${resources}/examples/*.json
     ${resources}/docs/*.md ${resources}/*.svg)
qt_add_resources(trapeze_ui resources PREFIX / BASE ${resources} FILES ${embedded})
