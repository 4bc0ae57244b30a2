"""Gibbs Dice: reads the arguments, then opens the window or runs a command."""

import sys
from collections.abc import Sequence

import resources
from cli.console import spell_out_unknown_characters
from resources.system_language import system_language


def _run(arguments: Sequence[str] | None) -> int:
    # Loading takes long enough to be interrupted. And commands never load Qt.
    from cli.arguments import parse_arguments
    from model.text import use_translations

    use_translations(resources.translations(system_language()))
    options = parse_arguments(arguments)
    if options.command:
        from cli.commands import run_command

        return run_command(options)
    from gui.guarded_start import launch

    return launch(options.db)


def main(arguments: Sequence[str] | None = None) -> int:
    spell_out_unknown_characters()
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
