# The libraries that only Linux distributions package. CSV and PLOTS name the sources of libcsv and QCustomPlot.
cmake_minimum_required(VERSION 3.25)
project(Unpackaged LANGUAGES C CXX)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

file(GLOB pcg /usr/include/pcg_*.hpp)
add_library(csv ${CSV}/libcsv.c)

find_package(Qt6 REQUIRED COMPONENTS Widgets PrintSupport)
add_library(qcustomplot-qt6 ${PLOTS}/qcustomplot.cpp ${PLOTS}/qcustomplot.h)
set_target_properties(qcustomplot-qt6 PROPERTIES AUTOMOC ON)
target_link_libraries(qcustomplot-qt6 PRIVATE Qt6::Widgets Qt6::PrintSupport)
file(WRITE ${PROJECT_BINARY_DIR}/qcustomplot-qt6.pc "Name: QCustomPlot\nDescription: Plots\nVersion: 2.1
Cflags: -I${CMAKE_INSTALL_PREFIX}/include\nLibs: -L${CMAKE_INSTALL_PREFIX}/lib -lqcustomplot-qt6\n")

install(TARGETS csv qcustomplot-qt6)
install(FILES ${pcg} ${CSV}/csv.h ${PLOTS}/qcustomplot.h DESTINATION include)
install(FILES ${PROJECT_BINARY_DIR}/qcustomplot-qt6.pc DESTINATION lib/pkgconfig)
