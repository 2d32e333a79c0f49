# Read when the package is made. The variables are those that Debian's own tools use.
if(NOT "$ENV{DEBFULLNAME}" STREQUAL "" AND NOT "$ENV{DEBEMAIL}" STREQUAL "")
    set(CPACK_PACKAGE_CONTACT "$ENV{DEBFULLNAME} <$ENV{DEBEMAIL}>")
else()
    message(WARNING "The package names no maintainer. Set DEBFULLNAME and DEBEMAIL to give it one.")
    set(CPACK_PACKAGE_CONTACT "The Trapeze project")
endif()
