"""Writing a file so that a failure leaves the earlier one whole."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from stat import S_IWGRP, S_IWOTH, S_IWUSR

from model.errors import InputError
from model.text import _
from storage.file.errors import StoreError, held_open, unwritable

# Virus scanners and indexers hold a fresh file for a moment.
_PAUSES_S = (0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.25)


def move_patiently(source: Path, target: Path) -> None:
    for pause in _PAUSES_S:
        try:
            source.replace(target)
            return
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EPERM, errno.EBUSY):
                raise
        time.sleep(pause)
    source.replace(target)


def real_path(path: Path) -> Path:
    """Without links; as it is where an unreachable share keeps that from being found out."""
    try:
        return Path(os.path.realpath(path))
    except OSError:
        return path.absolute()


def _put_in_place(draft: Path, target: Path) -> None:
    try:
        move_patiently(draft, target)
    except OSError as error:
        # The folder has just taken the draft, so on Windows a refusal is about the file.
        # A Windows share tells other systems that the file is busy.
        if error.errno == (errno.EACCES if os.name == "nt" else errno.EBUSY):
            raise held_open(target) from error
        raise


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield a new file beside `target`, which takes its place once it is safely written."""
    target = real_path(target)
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        if target.exists() and not target.is_file():
            raise StoreError(_("“{file}” is not a file. Choose another name.").format(file=target))
        # Renaming onto a file takes no notice of its write protection.
        if target.exists() and not target.stat().st_mode & (S_IWUSR | S_IWGRP | S_IWOTH):
            raise StoreError(_("“{file}” is read-only. Choose another name.").format(file=target))
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):  # no earlier file, or a disk without permissions
            shutil.copymode(target, draft)
        _put_in_place(draft, target)
    except OSError as error:
        raise unwritable(target, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def refuse_same_file(target: Path, store_path: Path) -> None:
    with suppress(OSError):
        # On WebDAV drives `samefile` holds for different files too.
        is_alias = (
            target.samefile(store_path) and target.stat().st_size == store_path.stat().st_size
        )
        if is_alias or target.resolve() == store_path.resolve():
            text = _("“{file}” is the file that holds your throws. Choose another name.")
            raise InputError(text.format(file=target))
