"""What goes into a package: our wheel, the libraries that it needs, and what it loads of them."""

import ast
import re
import shutil
import sys
import tomllib
from collections.abc import Iterator, Sequence
from importlib.metadata import Distribution, distributions
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from shipping.tools import BUILD, ROOT, BuildError, cached, emptied, run, say

PINS = Path(__file__).with_name("libraries.txt")
# Run by the package's own Python, with the names of modules as arguments.
LIST_LOADED = (
    "import sys; [__import__(name) for name in sys.argv[1:]]; print(*list(sys.modules), sep=' ')"
)


def project() -> Any:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def plain_name(requirement: str) -> str:
    return re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")


def pinned_versions() -> dict[str, str]:
    lines = (line for line in PINS.read_text().splitlines() if not line.startswith("#"))
    return {plain_name(line): line.partition("==")[2] for line in lines}


def libraries_in(folder: Path) -> list[Distribution]:
    return sorted(distributions(path=[str(folder)]), key=lambda library: library.name.lower())


def require_pins(folder: Path) -> None:
    pins = pinned_versions()
    loose = [
        f"{library.name}=={library.version}"
        for library in libraries_in(folder)
        if pins.get(plain_name(library.name)) != library.version
    ]
    if loose:
        raise BuildError(f"Add to {PINS}: {', '.join(loose)}")


def install_libraries(folder: Path, requirements: Sequence[str], platform: Sequence[str]) -> None:
    say(f"Fetching libraries into {folder}")
    pip = (sys.executable, "-m", "pip", "install", "--only-binary", ":all:", "--no-compile")
    run(*pip, "--target", folder, "--constraint", PINS, *platform, *requirements)
    shutil.rmtree(folder / "bin", ignore_errors=True)


def pinned_libraries(name: str, platform: Sequence[str]) -> Path:
    """A folder with the app's dependencies. `platform` holds pip's options for another system."""
    requirements = project()["dependencies"]

    def fill(folder: Path) -> None:
        install_libraries(folder, requirements, platform)
        require_pins(folder)

    return cached(name, (requirements, pinned_versions(), platform, sys.version), fill)


def build_wheel() -> Path:
    folder = emptied(BUILD / "wheel")
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    (wheel,) = folder.iterdir()
    return wheel


def unpack_app(folder: Path) -> Path:
    with ZipFile(build_wheel()) as wheel:
        wheel.extractall(folder, [name for name in wheel.namelist() if ".dist-info/" not in name])
    return folder


def _imports(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            if node.module in ("PySide6", "scipy"):  # the two that are cut down
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


def modules_used(app: Path) -> list[str]:
    """The app's own modules, and the libraries' that they import, however late."""
    names = set()
    for path in app.rglob("*.py"):
        names.add(".".join(path.relative_to(app).with_suffix("").parts).removesuffix(".__init__"))
        names.update(_imports(path.read_text(encoding="utf-8")))
    return sorted(name for name in names if name.split(".")[0] not in sys.stdlib_module_names)


def unused_parts(libraries: Path, loaded: set[str]) -> dict[str, Path]:
    """The Qt modules and SciPy packages that were not loaded, by name."""
    qt = [path for path in libraries.glob("PySide6/Qt*") if path.suffix in (".pyd", ".so")]
    scipy = [path.parent for path in libraries.glob("scipy/*/__init__.py")]
    parts = {f"{path.parent.name}.{path.name.split('.')[0]}": path for path in qt + scipy}
    return {name: path for name, path in sorted(parts.items()) if name not in loaded}
