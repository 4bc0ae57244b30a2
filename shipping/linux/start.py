"""What the Linux package runs first."""

import os
import sys

from main import main

# PyInstaller points these at the package. Our own libraries are found without them from here on,
# and the programs that we start, such as the file manager, must load theirs.
for name in ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH", "QML2_IMPORT_PATH"):
    os.environ.pop(name, None)
if before := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
    os.environ["LD_LIBRARY_PATH"] = before
sys.exit(main())
