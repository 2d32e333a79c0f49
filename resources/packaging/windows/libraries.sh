# shellcheck shell=bash disable=SC2034,SC2154 # it shares variables with the scripts that source it
# Cross-builds the libraries for Windows from Debian's source packages. Each is built once, and kept.

build=$root/build/windows
host=x86_64-w64-mingw32
toolchain=$root/resources/packaging/windows/toolchain.cmake
sources=$build/sources
export WINDOWS_PREFIX=$build/prefix

library_packages=(g++-mingw-w64-x86-64-posix dpkg-dev autoconf automake libtool make pkgconf)
runtime_libraries=(libstdc++-6.dll libgcc_s_seh-1.dll libwinpthread-1.dll)

runtime_library() {
    $host-g++-posix -print-file-name="$1"
}

# apt-get with the system's archives as archives of source, leaving the system's own lists alone.
apt_for_sources() {
    apt-get -qq -o Dir::Etc::SourceList="$sources/archives.list" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State::Lists="$sources/lists" -o Dir::Cache="$sources" -o APT::Sandbox::User="$(id -un)" "$@"
}

list_sources() {
    [[ -d $sources/lists ]] && return 0
    mkdir -p "$sources/lists/partial"
    # shellcheck disable=SC2016 # the fields are apt's
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' | sort -u >"$sources/archives.list"
    apt_for_sources update
}

# Into "source"; apt verifies the checksums. Debian's patches mend Qt's security, and the builds of GMP and
# QCustomPlot. The other libraries are taken as their authors released them.
unpack() {
    rm -rf unpacking
    if [[ $1 == qt6-* || $1 == gmp || $1 == qcustomplot ]]; then
        apt_for_sources source --download-only --only-source "$1"
        dpkg-source --extract --no-check ./*.dsc unpacking
    else
        apt_for_sources source --tar-only --only-source "$1"
        mkdir unpacking
        tar --extract --strip-components 1 --directory unpacking --file "$(find . -maxdepth 1 -name '*.orig.tar.*' ! -name '*.asc')"
    fi
    mv unpacking source
}

# Runs the rest of the arguments in a library's source.
library() {
    local name=$1
    shift
    [[ -f $sources/$name.done ]] && return 0
    say "building $name for Windows"
    mkdir -p "$sources/$name"
    (
        cd "$sources/$name" || exit
        [[ -d source ]] || unpack "$name"
        cd source || exit
        "$@"
    ) >"$sources/$name.log" 2>&1 &
    # Waiting keeps `set -e` alive in the subshell, which a test of its status would switch off.
    wait $! || { say "$name failed to build; see $sources/$name.log" && return 1; }
    touch "$sources/$name.done"
}

with_autotools() {
    autoreconf --install --force
    ./configure --host=$host --prefix="$WINDOWS_PREFIX" --enable-static --disable-shared CC=$host-gcc-posix \
        CPPFLAGS="-I$WINDOWS_PREFIX/include" LDFLAGS="-L$WINDOWS_PREFIX/lib" "$@"
    make --jobs "$(nproc)" MAKEINFO=true # which spares the manuals
    make install MAKEINFO=true
}

with_cmake() {
    cmake -B ../build -G Ninja --toolchain "$toolchain" --install-prefix "$WINDOWS_PREFIX" \
        -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "$@"
    cmake --build ../build --target install --parallel "$(nproc)"
}

with_qt() {
    with_cmake -DBUILD_SHARED_LIBS=ON -DQT_HOST_PATH=/usr -DQT_UNITY_BUILD=ON -DQT_GENERATE_SBOM=OFF \
        -DQT_HOST_PATH_CMAKE_DIR="/usr/lib/$(dpkg-architecture --query DEB_HOST_MULTIARCH)/cmake" "$@"
}

build_libraries() {
    list_sources
    local qt_omits=(opengl dynamicgl network sql dbus xml concurrent tabletevent)
    qt_omits=("${qt_omits[@]/%/=OFF}")
    library qt6-base with_qt -DQT_QMAKE_TARGET_MKSPEC=win32-g++ -DINPUT_opengl=no "${qt_omits[@]/#/-DFEATURE_}"
    library qt6-svg with_qt
    # A fat GMP chooses its code for the processor at run time.
    library gmp with_autotools --enable-fat CC_FOR_BUILD=gcc
    library mpfr4 with_autotools
    library flint with_autotools --with-gmp="$WINDOWS_PREFIX" --with-mpfr="$WINDOWS_PREFIX" --disable-assembly CFLAGS=-O2
    library highway with_cmake -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
    cp --recursive --update "$sources/highway/source/hwy/contrib" "$WINDOWS_PREFIX/include/hwy" # only headers are needed
    library nlopt with_cmake -DNLOPT_{CXX,GUILE,MATLAB,OCTAVE,PYTHON,SWIG}=OFF
    # One of its tests, which cannot be switched off, repeats a function of the static library.
    library libcerf with_cmake -DLIB_{MAN,RUN}=OFF -DCMAKE_EXE_LINKER_FLAGS=-Wl,--allow-multiple-definition
    library qcustomplot install -D --target-directory "$WINDOWS_PREFIX/qcustomplot" qcustomplot.{h,cpp}
    # These are only headers, and the same for every system.
    dpkg --listfiles tao-pegtl-dev libfast-float-dev nlohmann-json3-dev libcli11-dev | sed -n 's|^/usr/||p' |
        grep -E '^include/|cmake/' | tar --create --no-recursion --directory /usr --files-from - |
        tar --extract --directory "$WINDOWS_PREFIX"
}

configure_for_windows() {
    CMAKE_TOOLCHAIN_FILE=$toolchain configure QT_HOST_PATH=/usr "QCustomPlot_ROOT=$WINDOWS_PREFIX/qcustomplot" "$@"
}
