# Lets find_package(`package`) give `package`::`target`, or `namespace`::`target`.
function(provide package target)
    set(namespace ${package} ${ARGN})
    list(GET namespace -1 namespace)
    install(TARGETS ${target} EXPORT ${package} INCLUDES DESTINATION include)
    install(EXPORT ${package} NAMESPACE ${namespace}:: FILE ${package}Config.cmake DESTINATION lib/cmake/${package})
endfunction()
