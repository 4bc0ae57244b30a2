"""What building and checking need from Debian. run.py installs these: standard library only."""

# Qt's wheels hold no licence texts for the libraries inside Qt. These packages do.
INSIDE_QT = (
    "libqt6core6",
    "libb2-1",
    "libdouble-conversion3",
    "libfreetype6",
    "libharfbuzz0b",
    "libjpeg62-turbo",
    "libmd4c0",
    "libpcre2-16-0",
    "libpng16-16",
    "zlib1g",
)


# On Linux, Qt brings ICU along. Unlike the library's package, this one has no version in its name.
ICU = "icu-devtools"


def copyright_file(package: str) -> str:
    return f"/usr/share/doc/{package}/copyright"


# Each package, with a program or a file that shows it to be installed.
_LICENCES = {package: copyright_file(package) for package in INSIDE_QT}
WINE = {
    "wine": "wine",
    "wine64": copyright_file("wine64"),
    "gcc-mingw-w64-x86-64-win32": "x86_64-w64-mingw32-gcc",
    "procps": "pgrep",
    "fonts-liberation": copyright_file("fonts-liberation"),
    "fonts-dejavu-core": copyright_file("fonts-dejavu-core"),
}
FOR_SYSTEM = {
    "windows": _LICENCES | WINE | {"nsis": "makensis"},
    "linux": _LICENCES | {"binutils": "objdump", ICU: copyright_file(ICU)},
}
