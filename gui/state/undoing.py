"""Backspace, Undo, Redo and Restore, and saying what each of them did."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from gui.state.workspace import Workspace
from model.errors import GibbsDiceError
from model.text import _, throws
from storage.live.undo import ChangeStep, Step, Walked
from storage.records.last_used import last_used
from storage.records.taking_back import ObsoleteStepError, take_back


def undo_text(title: str) -> str:
    return _("Undo {step}").format(step=title) if title else _("Undo")


def redo_text(title: str) -> str:
    return _("Redo {step}").format(step=title) if title else _("Redo")


class Undoing(QObject):
    """`loss` is the latest step that took out several throws, until it is dealt with."""

    loss_changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self.history = workspace, workspace.history
        self.loss: ChangeStep | None = None
        self._was_refused = False
        self._waiting = len(workspace.unsaved)
        self._newest_unsaved = 0  # how many of the last keys are waiting on the banner
        workspace.key_refused.connect(self._note_refusal)
        workspace.logged.connect(self._move_on)
        workspace.catalog_changed.connect(self._move_on)
        workspace.unsaved_changed.connect(self._note_unsaved)
        workspace.stepped.connect(self._follow)
        workspace.started_over.connect(self.dismiss_loss)

    def _note_refusal(self) -> None:
        self._was_refused = True

    def _note_unsaved(self) -> None:
        waiting = len(self._workspace.unsaved)
        self._newest_unsaved = max(0, self._newest_unsaved + waiting - self._waiting)
        self._waiting, self._was_refused = waiting, False

    def _move_on(self) -> None:
        self._was_refused, self._newest_unsaved = False, 0

    def take_back_throw(self) -> None:
        """Backspace. It means the last key, so after one that logged nothing it takes no throw."""
        workspace = self._workspace
        if self._was_refused:
            self._was_refused = False
            workspace.noticed.emit("", False)
        elif not self._drop_unsaved() and workspace.recorder:
            try:
                mark = workspace.recorder.take_back()
            except GibbsDiceError as error:
                workspace.noticed.emit(str(error), True)
                return
            text = _("No throw keyed in here is left to take back.")
            if mark:
                label = workspace.recorder.session.die.shape.labels[mark.face - 1]
                text = _("Taken back: “{face}”").format(face=label)
                workspace.replay_n = None
            workspace.noticed.emit(text, False)
            workspace.refresh()

    def _drop_unsaved(self) -> bool:
        is_due = self._newest_unsaved > 0
        if is_due:
            self._workspace.discard_unsaved(keep=self._waiting - 1)
        return is_due

    def undo(self) -> None:
        if not self._drop_unsaved():
            walker, title = self._workspace.recorder or self.history, self.history.undo_title
            done = _("Undone: {step}").format(step=title) if title else _("Nothing to undo")
            self._walk(walker.undo, self.history.last_done, done)

    def redo(self) -> None:
        walker, title = self._workspace.recorder or self.history, self.history.redo_title
        done = _("Redone: {step}").format(step=title) if title else _("Nothing to redo")
        self._walk(walker.redo, self.history.last_undone, done)

    def _walk(self, walk: Callable[[], Walked | None], step: Step | None, done: str) -> None:
        workspace = self._workspace
        self._move_on()
        try:
            walked = walk()
            if walked:
                self._show(walked.step)
        except GibbsDiceError as error:
            if isinstance(error, ObsoleteStepError) and step is self.loss:
                self.dismiss_loss()
            workspace.noticed.emit(str(error), True)
            workspace.refresh()
            return
        if step is self.loss:
            self.dismiss_loss()
        if walked and isinstance(walked.step, ChangeStep):
            self._report(walked.step, done)
        else:
            workspace.noticed.emit(done, False)

    def _show(self, step: Step) -> None:
        """Opens the session that the step changed, so that nothing happens out of sight."""
        workspace, catalog = self._workspace, self._workspace.store.catalog
        current = [workspace.session.id] if workspace.session else []
        before = [step.session_id] if step.session_id else []
        changed = sorted(step.changes.gains) if isinstance(step, ChangeStep) else []
        wanted = [
            *(each for each in current + before if each in changed),
            *changed,
            *before,
            *current,
        ]
        sessions = (catalog.session(each) for each in wanted)
        session = next((s for s in sessions if not s.removed), None) or last_used(workspace.store)
        if current != ([session.id] if session else []):
            workspace.open_session(session)
        workspace.replay_n = None
        workspace.refresh()

    def _follow(self, step: ChangeStep) -> None:
        """Throws that are added may be the lost ones, entered again. The History knows which."""
        if any(n > 0 for n in step.changes.gains.values()):
            self.dismiss_loss()
        self._report(step)

    def _report(self, step: ChangeStep, done: str = "") -> None:
        self._move_on()
        gains = step.changes.gains.values()
        added, taken = sum(n for n in gains if n > 0), -sum(n for n in gains if n < 0)
        parts = [done or _("Done: {step}").format(step=step.title)]
        if added == taken > 0:
            parts.append(_("{throws} moved").format(throws=throws(added)))
        else:
            parts += [_("{throws} added").format(throws=throws(added))] if added else []
            parts += [_("{throws} taken out").format(throws=throws(taken))] if taken else []
        if done or parts[1:]:
            self._workspace.stated.emit(" · ".join(parts), False)
        if taken > 1:
            self.loss = step
            self.loss_changed.emit()

    def describe_loss(self) -> str:
        if self.loss is None:
            return ""
        catalog = self._workspace.store.catalog
        lost = {session_id: -n for session_id, n in self.loss.changes.gains.items() if n < 0}
        text = _("{throws} taken out of {n} sessions.")
        if len(lost) == 1:
            text = _("{throws} taken out of “{name}”.")
        name = catalog.session(next(iter(lost))).name
        return text.format(throws=throws(sum(lost.values())), n=len(lost), name=name)

    def restore_loss(self) -> None:
        """Also after further throws, which stay."""
        loss, workspace = self.loss, self._workspace
        if loss is None:
            return
        if loss is self.history.last_undone:
            self.redo()
        elif loss is self.history.last_done:
            self.undo()
        else:
            step = replace(
                loss, title=_("restoring throws"), changes=take_back(workspace.store, loss.changes)
            )
            self.dismiss_loss()
            self._show(step)
            workspace.add_step(step)

    def dismiss_loss(self) -> None:
        self.loss = None
        self.loss_changed.emit()
