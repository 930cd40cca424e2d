find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel RenderingCore RenderingOpenGL2)
set(vtk_modules VTK::CommonCore VTK::CommonDataModel VTK::RenderingCore VTK::RenderingOpenGL2)

add_library(depletion_scene STATIC
    camera.cpp
    density_picture.cpp
    marks.cpp
    overlay.cpp
    renderer.cpp
    scene_canvas.cpp scene_canvas.h
    scene_input.cpp
    scene_view.cpp scene_view.h
    section.cpp
    selection.cpp
)
set_target_properties(depletion_scene PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_scene PUBLIC depletion_theme Qt6::Widgets PRIVATE ${vtk_modules})
vtk_module_autoinit(TARGETS depletion_scene MODULES ${vtk_modules})
depletion_warnings(depletion_scene)
