"""Points out a group that differs from the others, in every tab, with the two ways on."""

from gui.repairs.groups import offer_renumbering, set_group_aside
from gui.state.workspace import Workspace
from gui.widgets.banner import Banner
from model.text import _, shortened
from storage.records.labels import group_title


class FlagBanner(Banner):
    """One group at a time. It stays with that group for as long as that is flagged."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._group: str | None = None
        self._accepted: set[tuple[str, str]] = set()
        self.renumber_button = self.offer(
            _("Renumber…"), lambda: offer_renumbering(self, workspace, self._group or "")
        )
        self.aside_button = self.offer(
            _("Set Aside"), lambda: set_group_aside(workspace, self._group or "")
        )
        self.offer(_("Leave It"), self._accept)
        workspace.changed.connect(self.look)

    def look(self) -> None:
        snapshot = self._workspace.snapshot
        if snapshot is None or snapshot.is_replay:
            self.say("")
            return
        flagged = [
            g for g in snapshot.unusual_groups if (snapshot.session.id, g) not in self._accepted
        ]
        if self._group not in flagged:
            self._group = next(iter(flagged), None)
        text = _("“{group}” differs from the others by more than chance. Is its die misnumbered?")
        self.say(text.format(group=shortened(group_title(self._group or ""))) if flagged else "")

    def _accept(self) -> None:
        self._accepted.add((self._workspace.required_session().id, self._group or ""))
        self.look()
