"""The entry point of both bundled programs, which chooses by the executable's name."""

import os
import sys
from pathlib import Path


def main() -> int:
    if sys.platform == "linux":
        # This process no longer needs these, and a browser that it starts must not inherit them.
        os.environ.pop("QT_PLUGIN_PATH", None)
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", ""):
            os.environ["LD_LIBRARY_PATH"] = original
    if sys.argv[1:2] == ["--readstat"]:  # the bundle has no Python to start for this
        from plsgui.files.reading.exchange import readstat_process

        return readstat_process.main(*sys.argv[2:])
    if Path(sys.executable).stem.lower() == "plsgui-window":
        from plsgui.cli import windowed

        return windowed.main()
    from plsgui.cli import main as console

    return console.main()


if __name__ == "__main__":
    sys.exit(main())
