"""Gibbs Dice: reads the arguments, then opens the window or runs a command."""

import os
import sys
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path


def _names_file(argument: str) -> bool:
    """No command has a dot or a slash in it."""
    return not argument.startswith("-") and any(mark in argument for mark in "./\\")


def _run(arguments: Sequence[str], files: Sequence[Path]) -> int:
    # Our matrices are tiny, and starting a thread for each core only delays NumPy's loading.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Loading may fail, and takes long enough to be interrupted. And commands never load Qt.
    import resources
    from cli.console import errors_shown_without_console, spell_out_unknown_characters
    from resources.system_language import system_language

    spell_out_unknown_characters()
    from cli.arguments import parse_arguments
    from model.text import use_translations

    use_translations(resources.translations(system_language()))
    with errors_shown_without_console():
        options = parse_arguments(arguments[len(files) :])
        if options.command:
            from cli.commands import run_command

            # Files are for the window, so before a command they are wrong usage.
            return run_command(parse_arguments(arguments) if files else options)
    from gui.app.guarded_start import launch

    return launch(options.db, files, options.invite)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    files = list(map(Path, takewhile(_names_file, arguments)))
    try:
        return _run(arguments, files)
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        from gui.app.guarded_start import explain_failure

        return explain_failure(error, with_box=len(files) == len(arguments) or not sys.stderr)


if __name__ == "__main__":
    sys.exit(main())
