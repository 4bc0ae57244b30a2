"""A session's counts in memory, kept in step with the store without rereading it."""

from array import array
from collections.abc import Set

import numpy as np

from model.analysis import Analysis
from model.evidence import Model
from model.fit import fit_beta
from model.sample import Sample
from model.timeline import Timeline
from storage.live.snapshot import LAST_FACES, Snapshot
from storage.records.entries import GroupCounts, ordered_throws, summed, tally_counts
from storage.records.guesses import list_guesses
from storage.records.store import Store
from storage.records.throws import Mark, ThrowChange
from storage.records.values import Session


class LiveSession:
    def __init__(self, store: Store, session: Session, start: float | None = None) -> None:
        with store.reading():
            self.session = session = store.catalog.session(session.id)
            faces, groups, self.group_names = ordered_throws(store, session)
            self.tallies = tally_counts(store, session)
            self._guesses = list_guesses(store, session)
        self.timeline = Timeline(session.die.shape, faces)
        self.beta = start
        self._group_of = array("H", groups.astype(np.uint16).tobytes())
        self._tallied = summed(list(self.tallies.values()))
        self._group_counts = self._count_groups(self.timeline)
        for group, row in self.tallies.items():
            self._group_counts[group] = summed([self._group_counts[group], row])

    def _count_groups(self, timeline: Timeline) -> GroupCounts:
        names, outcomes = self.group_names, timeline.shape.outcome_count
        if len(names) == 1:
            return {names[0]: tuple(timeline.counts)}
        cells = np.array(self._group_of[: len(timeline)], dtype=np.intp) * outcomes
        cells += np.frombuffer(bytes(timeline.faces), dtype=np.uint8) - 1
        table = np.bincount(cells, minlength=len(names) * outcomes).reshape(-1, outcomes)
        return dict(zip(names, map(tuple, table.tolist()), strict=True))

    def apply(self, change: ThrowChange) -> None:
        before, after, later = change
        index = len(self.timeline) - later - bool(before)
        if before:
            del self._group_of[index]
            self._count(before, -1)
        if after:
            self._group_of.insert(index, self.group_names.index(after.group))
            self._count(after, +1)
        if before and after:
            self.timeline.correct(index, after.face)
        elif after:
            self.timeline.insert(index, after.face)
        elif before:
            self.timeline.remove(index)

    def _count(self, mark: Mark, step: int) -> None:
        row = list(self._group_counts[mark.group])
        row[mark.face - 1] += step
        self._group_counts[mark.group] = tuple(row)

    def snapshot(self, hidden: Set[Model]) -> Snapshot:
        sample, fit = self.timeline.sample, self.timeline.fit
        if self._tallied:
            sample = Sample(sample.shape, summed([sample.counts, self._tallied]))
            fit = fit_beta([sample], start=self.beta)
        self.beta = fit.beta
        return self._freeze(self.timeline, Analysis(sample, fit, hidden), dict(self._group_counts))

    def replayed(self, n: int, hidden: Set[Model]) -> Snapshot:
        """The session after its first n single throws. Tallies have no place in that order."""
        timeline = Timeline(self.timeline.shape, self.timeline.faces[:n])
        analysis = Analysis(timeline.sample, timeline.fit, hidden)
        return self._freeze(timeline, analysis, self._count_groups(timeline))

    def _freeze(self, timeline: Timeline, analysis: Analysis, groups: GroupCounts) -> Snapshot:
        return Snapshot(
            self.session,
            analysis,
            timeline.history(),
            len(timeline),
            bytes(timeline.faces[-LAST_FACES:]),
            groups,
            self._guesses,
            is_replay=timeline is not self.timeline,
        )
