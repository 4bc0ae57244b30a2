"""Gibbs Dice: reads the arguments, then opens the window or runs a command."""

import sys
from collections.abc import Sequence

import resources
from cli.arguments import parse_arguments
from model.text import use_translations
from resources.system_language import system_language


def main(arguments: Sequence[str] | None = None) -> int:
    use_translations(resources.translations(system_language()))
    options = parse_arguments(arguments)
    # Each side is imported only when it runs: commands never load Qt.
    if options.command:
        from cli.commands import run_command

        return run_command(options)
    from gui.launch import launch

    return launch(options.db)


if __name__ == "__main__":
    sys.exit(main())
