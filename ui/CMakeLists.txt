# Each folder uses only those above it.
add_subdirectory(theme)
add_subdirectory(scene)
add_subdirectory(plots)
add_subdirectory(session)
add_subdirectory(forms)
add_subdirectory(inspector)
add_subdirectory(window)
