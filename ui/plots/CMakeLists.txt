find_package(QCustomPlotQt6 REQUIRED)

add_library(depletion_plots STATIC
    chart_plot.cpp chart_plot.h
    figure.cpp
    figure_plot.cpp
    panel.cpp
    plot.cpp plot.h
    plot_canvas.cpp
    plot_input.cpp
    potential_plot.cpp potential_plot.h
    theory_curves.cpp
    trend_plot.cpp trend_plot.h
)
set_target_properties(depletion_plots PROPERTIES AUTOMOC ON)
target_compile_definitions(depletion_plots PRIVATE QCUSTOMPLOT_USE_LIBRARY)
target_link_libraries(depletion_plots PUBLIC depletion_engine depletion_theme Qt6::Widgets PRIVATE depletion_files QCustomPlotQt6::QCustomPlotQt6)
depletion_warnings(depletion_plots)
