# Makes the target QCustomPlot::QCustomPlot, from a library that was built for Qt 6 or else from the two source
# files. For those, set QCustomPlot_ROOT to the folder that holds them.
find_file(QCustomPlot_SOURCE qcustomplot.cpp)
if(QCustomPlot_SOURCE)
    get_filename_component(QCustomPlot_INCLUDE_DIR ${QCustomPlot_SOURCE} DIRECTORY)
    set(code QCustomPlot_SOURCE)
else()
    find_path(QCustomPlot_INCLUDE_DIR qcustomplot.h PATH_SUFFIXES qcustomplot-qt6 qt6)
    # A library with no 6 in its name is mostly for Qt 5.
    find_library(QCustomPlot_LIBRARY NAMES QCustomPlotQt6 qcustomplot-qt6 qcustomplot6)
    set(code QCustomPlot_LIBRARY)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QCustomPlot REQUIRED_VARS ${code} QCustomPlot_INCLUDE_DIR
    REASON_FAILURE_MESSAGE "Set QCustomPlot_ROOT to a folder with qcustomplot.h and qcustomplot.cpp, version 2.1.1.")
if(NOT QCustomPlot_FOUND OR TARGET QCustomPlot::QCustomPlot)
    return()
endif()

if(QCustomPlot_SOURCE)
    add_library(qcustomplot STATIC ${QCustomPlot_SOURCE} ${QCustomPlot_INCLUDE_DIR}/qcustomplot.h)
    set_target_properties(qcustomplot PROPERTIES AUTOMOC ON)
    target_include_directories(qcustomplot SYSTEM PUBLIC ${QCustomPlot_INCLUDE_DIR})
    target_compile_options(qcustomplot PRIVATE -Wno-deprecated-declarations)
    target_link_libraries(qcustomplot PUBLIC Qt6::Widgets Qt6::PrintSupport)
else()
    add_library(qcustomplot INTERFACE)
    target_include_directories(qcustomplot SYSTEM INTERFACE ${QCustomPlot_INCLUDE_DIR})
    target_link_libraries(qcustomplot INTERFACE ${QCustomPlot_LIBRARY} Qt6::Widgets Qt6::PrintSupport)
    target_compile_definitions(qcustomplot INTERFACE QCUSTOMPLOT_USE_LIBRARY)
endif()
add_library(QCustomPlot::QCustomPlot ALIAS qcustomplot)
