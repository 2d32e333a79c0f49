# Adds to the staged files what Debian's policy asks for, in its sections 12.1, 12.5 and 12.7.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
file(COPY_FILE ${CMAKE_CURRENT_LIST_DIR}/../terms.txt ${share}/doc/trapeze/copyright)

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${share}/doc/trapeze/changelog "trapeze (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the source, whose history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
execute_process(COMMAND gzip -9n ${share}/doc/trapeze/changelog ${share}/man/man1/trapeze.1
                COMMAND_ERROR_IS_FATAL ANY)
