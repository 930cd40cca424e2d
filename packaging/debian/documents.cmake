# CPack runs this before it packs. It adds the two documents that Debian's policy asks for.

set(folder ${CPACK_TEMPORARY_DIRECTORY}/usr/share/doc/depletion-lab)
file(COPY ${CMAKE_CURRENT_LIST_DIR}/copyright DESTINATION ${folder} NO_SOURCE_PERMISSIONS)

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${folder}/changelog "depletion-lab (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the source tree, whose git history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
execute_process(COMMAND gzip --best --no-name ${folder}/changelog COMMAND_ERROR_IS_FATAL ANY)
file(CHMOD ${folder}/changelog.gz PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
