"""Opening, creating, copying and restoring store files, with a way on from every refusal."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.sessions.restore import RestoreDialog
from gui.transfer.bringing_in import STORE_SUFFIX, store_files
from gui.widgets.dates import local_time
from gui.widgets.messages import Act, attempt, choose_files, choose_target, present, tell
from model.errors import GibbsDiceError, InputError
from model.text import _, throws
from storage.file.backups import Backup, list_backups, restore_backup
from storage.file.errors import ReadOnlyStoreError, StoreError, damaged, unreachable
from storage.file.link import file_state
from storage.file.opening import is_blank, is_file
from storage.records.backup_contents import throws_in
from storage.records.store import Store

# A key must not freeze the window for long when another program holds the file.
_WAIT_S = 3


def _require_store(path: Path) -> None:
    if not is_file(path):
        text = _("“{file}” was not found. If it is on a stick or a network drive, connect that.")
        raise StoreError(text.format(file=path))
    if is_blank(path):  # it would pass as a new store
        raise damaged(path)


def _backup_title(backup: Backup) -> str:
    n = throws_in(backup)
    return local_time(backup.time) + ("" if n is None else f" · {throws(n)}")


class StoreFiles:
    """`use` gets each store that was opened; `release` closes the open one if it is that file."""

    def __init__(
        self,
        window: Callable[[], QWidget | None],
        use: Callable[[Store], None],
        release: Callable[[Path], None],
    ) -> None:
        self._window, self._use, self._release = window, use, release
        self._unfinished_offer: Act | None = None

    def open(self, path: Path, must_exist: bool = False) -> None:
        try:
            if must_exist:
                _require_store(path)
            store = Store(path, wait_s=_WAIT_S)
            try:
                self._use(store)
                self._unfinished_offer = None
            except BaseException:
                store.close()
                raise
        except (GibbsDiceError, OSError) as error:
            refusal = unreachable(path, error) if isinstance(error, OSError) else error
            self._offer_way_on(path, refusal, partial(self.open, path, must_exist))

    def _offer_way_on(self, path: Path, error: GibbsDiceError, retry: Act) -> None:
        choices: dict[str, Act] = {_("Try Again"): retry}
        if isinstance(error, ReadOnlyStoreError) and file_state(path):
            choices[_("Work on a Copy…")] = partial(self._copy_and_open, path)
        elif list_backups(path):
            choices[_("Restore a Backup…")] = partial(self.choose_backup, path)
        choices |= {_("Open Another…"): self.choose, _("New File…"): self.create}
        window, self._unfinished_offer = self._window(), None
        if window is None:
            offer = partial(self._offer_way_on, path, error, retry)
            choices = {title: partial(self._follow, offer, act) for title, act in choices.items()}
        tell(window, str(error), choices, QMessageBox.Icon.Warning, "" if window else _("Quit"))

    def _follow(self, offer: Act, way_on: Act) -> None:
        self._unfinished_offer = offer
        way_on()

    def offer_again(self) -> bool:
        """Returns whether a way on was given up, with no window to fall back to."""
        offer = self._unfinished_offer
        if offer:
            offer()
        return bool(offer)

    def choose(self) -> None:
        choose_files(
            self._window(), _("Open"), store_files(), lambda paths: self.open(paths[0], True)
        )

    def create(self) -> None:
        def create_at(path: Path) -> None:
            if file_state(path):
                text = _("“{file}” exists, and was left as it is. Choose a new name.")
                raise InputError(text.format(file=path))
            self.open(path)

        dialog = choose_target(self._window(), _("New File"), _("Throws"), STORE_SUFFIX, create_at)
        dialog.setOption(dialog.Option.DontConfirmOverwrite)

    def choose_copy(self, path: Path, then: Callable[[Path], object]) -> None:
        name = _("{name} copy").format(name=path.stem)
        choose_target(self._window(), _("Save a Copy"), name, STORE_SUFFIX, then)

    def _copy_and_open(self, path: Path) -> None:
        def copy_to(target: Path) -> None:
            with Store(path, read_only=True, wait_s=_WAIT_S) as original:
                original.save_copy(target)
            self.open(target)

        self.choose_copy(path, copy_to)

    def choose_backup(self, path: Path) -> None:
        backups = list_backups(path)
        if not backups:
            raise InputError(_("This file has no backup yet. One is made every five minutes."))
        names = list(map(_backup_title, backups))
        text = _("The file returns to its state at that time. Its present state is kept beside it.")
        dialog = RestoreDialog(
            self._window(),
            _("Backups"),
            text,
            names,
            lambda place: dialog.accepted.connect(
                partial(attempt, self._window(), partial(self._restore, path, backups[place]))
            ),
        )
        present(dialog)

    def _restore(self, path: Path, backup: Backup) -> None:
        self._release(path)
        try:
            aside = restore_backup(path, backup)
        except GibbsDiceError as error:
            self.open(path, must_exist=True)
            tell(self._window(), str(error), icon=QMessageBox.Icon.Warning)
            return
        self.open(path)
        if aside:
            text = _("The backup is restored. The file that it replaced is now “{file}”.")
            tell(self._window(), text.format(file=aside))
