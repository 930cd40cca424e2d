# Included by VTK's build, to shorten it.

# Each algorithm is compiled for every type of array in this list, and the scene has floats alone.
set(vtkArrayDispatch_extra_headers vtkAOSDataArrayTemplate.h)
set(vtkArrayDispatch_extra_arrays vtkAOSDataArrayTemplate<float>)

# Most of the thousand files spend more time on these headers than on themselves.
function(precompile_vtk_headers)
    foreach(module CommonComputationalGeometry CommonDataModel CommonExecutionModel FiltersCore FiltersGeneral
            FiltersGeometry FiltersSources RenderingCore RenderingOpenGL2)
        target_precompile_headers(${module} PRIVATE
            <vtkDataArrayRange.h> <vtkInformation.h> <vtkMath.h> <vtkObjectFactory.h> <map> <set> <sstream>)
    endforeach()
endfunction()
cmake_language(DEFER CALL precompile_vtk_headers)
