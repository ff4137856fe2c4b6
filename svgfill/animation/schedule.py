"""When SMIL animations run, given that each may begin or end with others.

Animations that are tied by sync bases are played through together, from one begin or end to the
next. Each has at most one interval planned, and passes its times on as soon as they are known,
which is what lets `other.end - 1s` work. Ties may form a loop. Then the state of the whole group,
seen from the present, comes round again, and every later time maps back into that period.
"""

from __future__ import annotations

import heapq
from bisect import bisect_left, bisect_right
from collections import Counter, deque
from collections.abc import Hashable, Mapping
from operator import itemgetter

from svgfill._base.limits import Budget
from svgfill._base.prices import animation as prices
from svgfill.animation.clock import NEVER, Clock, Ticks
from svgfill.animation.timing import Interval, SyncBase, Times, Timing

_MOST_REPLANS = 8
"""Of one animation, for one event. Two that each begin before the other would never agree."""
_SEARCHED_EVENTS = 1000
_SEARCHED_EVENTS_PER_TIME = 32


class _Instants:
    """The times of a `begin` or an `end` list, as far as they are known."""

    def __init__(self, times: Times) -> None:
        self.fixed = times.fixed
        self.derived: dict[tuple[SyncBase, int], Ticks] = {}
        """By the sync base, and the number of its interval."""
        self.had_any = bool(times.fixed)

    def first(self, earliest: Ticks) -> Ticks:
        index = bisect_left(self.fixed, earliest)
        later = [time for time in self.derived.values() if time >= earliest]
        return min(self.fixed[index : index + 1] + later, default=NEVER)

    def forget(self, latest: Ticks) -> None:
        self.derived = {key: time for key, time in self.derived.items() if time > latest}

    def seen_from(self, now: Ticks) -> Hashable:
        ahead = frozenset(time - now for time in self.derived.values() if time >= now)
        return ahead, self.fixed[-1] - now if self.fixed and self.fixed[-1] >= now else None


class Track:
    """The intervals of one animation."""

    def __init__(self, timing: Timing) -> None:
        self.timing = timing
        self.begins, self.ends = _Instants(timing.begins), _Instants(timing.ends)
        self.followers: list[tuple[Track, _Instants, SyncBase]] = []
        self.past: list[Interval] = []
        self.current: Interval | None = None
        """The interval that is running, or else the one that is planned."""
        self.running = False
        self.due = NEVER
        """When it next begins or ends."""

    def plan(self) -> Interval | None:
        if self.current is not None and self.running:
            begin = self.current.begin
            return self.timing.interval(begin, self.ends.first(begin + 1))
        if not self.past:
            return self._first_interval()
        if self.timing.restart == "never":
            return None
        return self._interval(self.begins.first(max(self.past[-1].end, self.past[-1].begin + 1)))

    def _first_interval(self) -> Interval | None:
        """One that would be over before the document begins does not count."""
        interval = self._interval(self.begins.first(-NEVER))
        while interval is not None and interval.end <= 0:
            interval = self._interval(self.begins.first(max(interval.end, interval.begin + 1)))
        return interval

    def _interval(self, begin: Ticks) -> Interval | None:
        end = self.ends.first(begin + 1)
        all_ends_passed = end == NEVER and self.ends.had_any and not self.timing.ends.is_open
        if begin == NEVER or all_ends_passed:
            return None
        return self.timing.interval(begin, end)

    def next_event(self) -> Ticks:
        if self.current is None:
            return NEVER
        begin, end = self.current
        if not self.running:
            return begin
        return min(end, self.begins.first(begin + 1)) if self.timing.restart == "always" else end

    def time_of(self, base: SyncBase) -> Ticks:
        if self.current is None:
            return NEVER
        begin, end = self.current
        if isinstance(base.edge, str):
            return (begin if base.edge == "begin" else end) + base.offset
        time = begin + base.edge * self.timing.cycle if base.edge else NEVER
        return time + base.offset if time < end else NEVER

    def begun(self) -> list[Interval]:
        return [*self.past, self.current] if self.current and self.running else self.past

    def latest(self, time: Ticks) -> Interval | None:
        if self.current and self.running and self.current.begin <= time:
            return self.current
        index = bisect_right(self.past, time, key=itemgetter(0))
        return self.past[index - 1] if index else None

    def seen_from(self, now: Ticks) -> Hashable:
        lists = self.begins.seen_from(now), self.ends.seen_from(now)
        end = self.current and self.current.end - now
        return lists, self.running, end, self.due - now, bool(self.past)


class Schedule:
    """The tracks of a group of animations that depend on each other."""

    def __init__(self, tracks: list[Track], budget: Budget) -> None:
        self.tracks = tracks
        self._budget = budget
        self._numbers = {track: number for number, track in enumerate(tracks)}
        self._events: list[tuple[Ticks, int]] = []
        self._now = -NEVER
        self._period: Interval | None = None
        """A stretch of time that repeats for ever after."""
        self._repeating: set[Track] = set()
        self._loops: set[tuple[Ticks, Ticks]] = set()
        self._settled: Ticks = 0
        self._replan(tracks)
        self._survey()

    def settle(self, clock: Clock) -> None:
        """Tell the clock when the last of those that end has ended."""
        clock.ending(self._settled)

    def intervals(self, clock: Clock) -> dict[Track, tuple[Interval, Ticks]]:
        """Return the last interval that each track has begun, and the time."""
        time = clock.ending(self._settled)
        for start, cycle in self._loops:
            time = clock.looping(start, cycle)
        skipped: Ticks = 0
        if self._period is None:
            self._play_to(time)
        elif time >= self._period.end:
            start, end = self._period
            skipped = time - start - (time - start) % (end - start)
        found = {}
        for track in self.tracks:
            shift = skipped if track in self._repeating else 0
            if interval := track.latest(time - shift):
                found[track] = Interval(interval.begin + shift, interval.end + shift), time
        return found

    def _survey(self) -> None:
        """Play until nothing is left to happen, or it is clear that the rest is repetition."""
        period = self._find_period()
        if period is not None:
            # What is frozen during the first period may date from before it.
            self._period = Interval(period.end, 2 * period.end - period.begin)
            self._play_to(self._period.end)
        for track in self.tracks:
            begun = track.begun()
            if not begun:
                continue
            begin, end = begun[-1]
            if period is not None and begin >= period.end:
                self._repeating.add(track)
                self._loops.add((begun[0].begin, period.end - period.begin))
            elif period is None and self._events and len(begun) > 2 and begin > self._now / 2:
                self._loops.add((begun[0].begin, begin - begun[-2].begin))
            elif track.timing.cycle == NEVER or min(end, track.timing.playing) < NEVER:
                self._settled = max(self._settled, begin if end == NEVER else end)
            else:
                self._loops.add((begin, track.timing.cycle))

    def _find_period(self) -> Interval | None:
        """Brent's method: keep one state, and take a new one after twice as many events each time.

        Loops of unrelated lengths take too long to come round together. Those are given up on
        here, and are played as far as each picture needs.
        """
        times = sum(1 + len(track.begins.fixed) for track in self.tracks)
        may_loop = any(track.followers for track in self.tracks)
        watched, state, since, renewal = None, None, 0.0, 2 * times
        for count in range(_SEARCHED_EVENTS + _SEARCHED_EVENTS_PER_TIME * times):
            track = self._step(NEVER)
            if track is None:
                break
            if not (may_loop and track.running):
                continue
            if track is watched and self._now > since and self._state() == state:
                return Interval(since, self._now)
            if count >= renewal:
                watched, state, since, renewal = track, self._state(), self._now, 2 * count
        return None

    def _state(self) -> list[Hashable]:
        self._spend(self.tracks)
        return [track.seen_from(self._now) for track in self.tracks]

    def _play_to(self, time: Ticks) -> None:
        while self._step(time):
            pass

    def _step(self, latest: Ticks) -> Track | None:
        """Let the next begin or end happen, unless it is after `latest`. Return whose it was."""
        while self._events and self._events[0][0] <= latest:
            time, number = heapq.heappop(self._events)
            track = self.tracks[number]
            if track.due != time or track.current is None:
                continue  # The plan has changed since.
            self._now, track.due = max(self._now, time), NEVER
            affected = [track]
            if track.running:
                track.current = Interval(track.current.begin, time)
                affected += self._announce(track)
                track.past.append(track.current)
                track.begins.forget(time - 1)
                track.ends.forget(time)
                track.current = None
            track.running = not track.running
            self._replan(affected)
            return track
        return None

    def _replan(self, tracks: list[Track]) -> None:
        waiting, queued = deque(tracks), set(tracks)
        replans: Counter[Track] = Counter()
        while waiting:
            track = waiting.popleft()
            queued.discard(track)
            self._spend([track])
            if replans[track] < _MOST_REPLANS and (plan := track.plan()) != track.current:
                replans[track] += 1
                track.current = plan
                for follower in self._announce(track):
                    if follower not in queued:
                        queued.add(follower)
                        waiting.append(follower)
            if (due := track.next_event()) != track.due:
                track.due = due
                if due != NEVER:
                    heapq.heappush(self._events, (due, self._numbers[track]))

    def _announce(self, track: Track) -> list[Track]:
        """Pass on the times of a track's current interval. Return those for whom they are news."""
        changed = []
        for follower, instants, base in track.followers:
            key, time = (base, len(track.past)), track.time_of(base)
            known = instants.derived.get(key, NEVER)
            if known != time and known > self._now:  # What has come is not taken back.
                instants.derived[key], instants.had_any = time, True
                changed.append(follower)
        return changed

    def _spend(self, tracks: list[Track]) -> None:
        held = sum(len(t.begins.derived) + len(t.ends.derived) + len(t.followers) for t in tracks)
        early = sum(bisect_left(t.begins.fixed, 0) for t in tracks if not t.past)
        work = (prices.PLAN * len(tracks) + prices.PLANNED_TIME * held) * (1 + early)
        self._budget.spend("load_work", work, "timing animations that depend on each other")


def schedules(tracks: list[Track], by_id: Mapping[str, Track], budget: Budget) -> list[Schedule]:
    """Tie each track to its sync bases, and make a schedule for each group that this forms."""
    neighbours: dict[Track, list[Track]] = {track: [] for track in tracks}
    for track in tracks:
        for instants, times in (track.begins, track.timing.begins), (track.ends, track.timing.ends):
            for base in times.bases:
                if (leader := by_id.get(base.id)) is not None:
                    leader.followers.append((track, instants, base))
                    neighbours[leader].append(track)
                    neighbours[track].append(leader)
    found, placed = [], set()
    for track in tracks:
        if track not in placed:
            group = [track]
            placed.add(track)
            for member in group:
                group += (new := [t for t in dict.fromkeys(neighbours[member]) if t not in placed])
                placed.update(new)
            found.append(Schedule(group, budget))
    return found
