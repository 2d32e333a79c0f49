# shellcheck shell=bash disable=SC2154 # root and build come from app/setup.sh
# What the Linux bundle and the Windows zip have in common.

# The project's version, from the configured build.
version() {
    sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt"
}

# Copies Debian's notices for the given packages into a folder's "terms".
add_terms() {
    local folder=$1 package
    shift
    for package in "$@"; do
        install -D --mode 644 "/usr/share/doc/$package/copyright" "$folder/terms/$package.txt"
    done
}

# Starts a folder afresh with all that is not code: fonts, the manual and terms.
start_folder() {
    rm -rf "$1"
    mkdir -p "$1/fonts"
    cp /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold,Mono,Mono-Bold}.ttf "$1/fonts"
    cp /usr/share/fonts/opentype/stix-word/STIX-{Regular,Italic}.otf "$1/fonts"
    cp --recursive "$root/resources/docs" "$1/manual"
    add_terms "$1" fonts-dejavu-core fonts-stix tao-pegtl-dev libfast-float-dev nlohmann-json3-dev libcli11-dev
    cp /usr/share/common-licenses/{Apache-2.0,GPL-2,GPL-3,LGPL-2.1,LGPL-3} "$root/resources/packaging/terms.txt" "$1/terms"
}
