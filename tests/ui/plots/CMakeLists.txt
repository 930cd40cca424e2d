depletion_test(plots_test.cpp WINDOW LIBRARIES depletion_plots)
