"""The files of the pupils' page, with its texts in the window's language."""

import json
from importlib.resources import files
from typing import NamedTuple

import resources
from model.text import _, ngettext

_KINDS = {"css": "text/css", "js": "text/javascript"}


class PageFile(NamedTuple):
    content: bytes
    kind: str


def language() -> str:
    # Translators: the code of the language, for browsers.
    return _("en")


def _texts() -> dict[str, str | list[str]]:
    """A list holds the singular and the plural."""
    return {
        "language": language(),
        "enterCode": _("Type the code from the projector"),
        "code": _("Code"),
        "join": _("Join"),
        "wrong-code": _("This code does not work. Type the one that your teacher shows now."),
        "too-many-codes": _("Too many wrong codes. Wait a moment."),
        "connecting": _("Connecting…"),
        "pickGroup": _("Which group are you?"),
        "changeGroup": _("Change group"),
        "wholeClass": _("Whole class"),
        "device": _("Device {n}"),
        "closed": _("No more devices can join. Ask your teacher."),
        "blocked": _("Your teacher has blocked this device."),
        "paused": _("Paused. Look to the front."),
        "noSession": _("You are in. Wait for your teacher to start."),
        "saved": _("All saved"),
        "waiting": [ngettext("{n} throw waiting", "{n} throws waiting", n) for n in (1, 2)],
        "refused": [ngettext("{n} tap was refused", "{n} taps were refused", n) for n in (1, 2)],
        "throws": [ngettext("{n} throw", "{n} throws", n) for n in (1, 2)],
        "offline": _("No connection. Keep throwing, and leave this page open."),
        "unreachable": _("No connection to your teacher's computer."),
        "try-again": _("Your teacher's computer cannot save just now. Keep throwing."),
        "forgetful": _("This browser keeps nothing. Do not reload while throws are waiting."),
        "tryAgain": _("Try Again"),
        "discard": _("Discard"),
        "newAddress": _("New address?"),
        "enterAddress": _("Type the address from the projector. Your throws come along."),
        "address": _("Address"),
        "badAddress": _("Type it as it is shown, with all its dots and the colon."),
        "back": _("Back"),
        "undo": _("Undo"),
        "undone": _("Taken back: {face}"),
        "counted": _("Counted: {face}"),
        "tooFast": _("Not so fast! That tap was not counted."),
        "notAFace": _("“{key}” is not a face."),
        "typing": _("{digits}_  Type the next digit, or press Enter."),
        "firstThrow": _("Throw, then tap the face that is on top."),
        "lastThrows": _("Last throws"),
        "yourGroup": _("Your group"),
        "class": _("Class"),
        "guessTitle": _("How often will each face be on top?"),
        "guess": _("Guess"),
        "facePercent": _("Face {face} in percent"),
        "sum": _("Sum: {total}"),
        "badPercent": _("Type numbers from 0 to 100."),
        "allEqual": _("All Equal"),
        "sendGuess": _("Send Guess"),
        "guessWaiting": _("Guess waiting"),
        "guessSaved": _("Your guess is saved."),
        "later": _("Later"),
    }


def page_files() -> dict[str, PageFile]:
    """By path. A request is looked up here and never on the disk."""
    folder = files(resources).joinpath("devices")
    texts = json.dumps(_texts(), ensure_ascii=False).replace("<", "\\u003c")
    page = folder.joinpath("index.html").read_text(encoding="utf-8").replace("{texts}", texts)
    return {
        "/": PageFile(page.encode(), "text/html"),
        "/icon.svg": PageFile(resources.icon_svg(), "image/svg+xml"),
        **{
            f"/{file.name}": PageFile(file.read_bytes(), kind)
            for file in folder.iterdir()
            if (kind := _KINDS.get(file.name.rpartition(".")[2]))
        },
    }
