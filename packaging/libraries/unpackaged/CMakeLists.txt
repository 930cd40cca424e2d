# The libraries that only Linux distributions package. PLOTS names the source of QCustomPlot.
# CSV names that of libcsv, which then comes with Debian's headers of PCG.
cmake_minimum_required(VERSION 3.25)
project(Unpackaged LANGUAGES C CXX)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(CSV)
    file(GLOB pcg /usr/include/pcg_*.hpp)
    add_library(csv ${CSV}/libcsv.c)
    install(TARGETS csv)
    install(FILES ${pcg} ${CSV}/csv.h DESTINATION include)
endif()

find_package(Qt6 REQUIRED COMPONENTS Widgets PrintSupport)
add_library(qcustomplot-qt6 ${PLOTS}/qcustomplot.cpp ${PLOTS}/qcustomplot.h)
set_target_properties(qcustomplot-qt6 PROPERTIES AUTOMOC ON)
target_link_libraries(qcustomplot-qt6 PRIVATE Qt6::Widgets Qt6::PrintSupport)
file(WRITE ${PROJECT_BINARY_DIR}/qcustomplot-qt6.pc "Name: QCustomPlot\nDescription: Plots\nVersion: 2.1
Cflags: -I${CMAKE_INSTALL_PREFIX}/include\nLibs: -L${CMAKE_INSTALL_PREFIX}/lib -lqcustomplot-qt6\n")

install(TARGETS qcustomplot-qt6 DESTINATION lib)
install(FILES ${PLOTS}/qcustomplot.h DESTINATION include)
install(FILES ${PROJECT_BINARY_DIR}/qcustomplot-qt6.pc DESTINATION lib/pkgconfig)
