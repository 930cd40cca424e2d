# The parts that the programs use of libraries whose own builds do not suit MinGW. GLEW, ICU and SVG name their sources.
cmake_minimum_required(VERSION 3.25)
project(ForWindows LANGUAGES C CXX ASM)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
include(../provide.cmake)

# VTK needs these two.
install(DIRECTORY /usr/include/utf8cpp/ DESTINATION include)
add_library(glew32 ${GLEW}/src/glew.c)
target_include_directories(glew32 PRIVATE ${GLEW}/include)
target_compile_definitions(glew32 PRIVATE GLEW_STATIC GLEW_NO_GLU)
install(DIRECTORY ${GLEW}/include/GL DESTINATION include)

# Of ICU's 30 MB of data, only what engine/base/files.cpp uses.
file(WRITE ${PROJECT_BINARY_DIR}/items.txt "cnvalias.icu\nibm-5348_P100-1997.cnv\nnfkc.nrm\n")
file(GLOB data ${ICU}/data/in/icudt*l.dat)
cmake_path(GET data STEM name)
string(REGEX REPLACE "l$" "" symbol ${name})
add_custom_command(OUTPUT ${name}_dat.S
    COMMAND icupkg --extract items.txt ${data}
    COMMAND icupkg --type l --add items.txt new ${name}.dat
    COMMAND genccode --assembly gcc-mingw64 --entrypoint ${symbol} ${name}.dat)
file(GLOB common ${ICU}/common/*.cpp)
file(GLOB detection ${ICU}/i18n/cs*.cpp ${ICU}/i18n/inputext.cpp ${ICU}/i18n/ucln_in.cpp ${ICU}/i18n/ucsdet.cpp)
add_library(icuuc ${common} ${name}_dat.S)
add_library(icuin ${detection})
target_compile_definitions(icuuc PRIVATE U_COMMON_IMPLEMENTATION PUBLIC U_STATIC_IMPLEMENTATION)
target_compile_definitions(icuin PRIVATE U_I18N_IMPLEMENTATION)
target_include_directories(icuuc PUBLIC ${ICU}/common)
target_link_libraries(icuin PRIVATE icuuc)
install(DIRECTORY ${ICU}/common/unicode ${ICU}/i18n/unicode DESTINATION include)
install(TARGETS glew32 icuuc icuin)

# Of Qt's SVG module, only the writer.
find_package(Qt6 REQUIRED COMPONENTS Gui)
set(headers ${PROJECT_BINARY_DIR}/svg)
file(CONFIGURE OUTPUT ${headers}/QtSvg/qtsvgglobal.h CONTENT "#define Q_SVG_EXPORT\n")
file(COPY_FILE ${SVG}/src/svg/qsvggenerator.h ${headers}/QSvgGenerator)
add_library(Svg ${SVG}/src/svg/qsvggenerator.cpp)
target_include_directories(Svg PRIVATE ${headers})
target_compile_definitions(Svg PRIVATE QT_USE_QSTRINGBUILDER)
target_link_libraries(Svg PRIVATE Qt6::GuiPrivate)
install(DIRECTORY ${headers}/ DESTINATION include)
provide(Qt6Svg Svg Qt6)
install(FILES ${Qt6_DIR}/Qt6ConfigVersionImpl.cmake DESTINATION lib/cmake/Qt6Svg RENAME Qt6SvgConfigVersion.cmake)
