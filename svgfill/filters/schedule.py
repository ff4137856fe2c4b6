"""Order the stages behind a result, find what is needed of each, and run them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.filters._boxes import NOWHERE, join, meet
from svgfill.filters._raster import Raster
from svgfill.filters.stages import NOTHING, Draw, Stage, View

if TYPE_CHECKING:
    from svgfill._limits import Budget
    from svgfill.geometry.affine import PixelBox


class Schedule:
    """The stages that reach `box` of `result`, inputs first."""

    __slots__ = ("stages", "work")

    def __init__(self, result: Stage, box: PixelBox) -> None:
        self.stages = _inputs_first(result)
        self.work = 0.0
        result.need = box
        result.last_reader = len(self.stages)
        for index in range(len(self.stages) - 1, -1, -1):
            stage = self.stages[index]
            if stage.need is NOWHERE:
                continue
            self.work += stage.work()
            wanted = stage.reads()
            # A view keeps the memory of its input alive for as long as it is read itself.
            until = stage.last_reader if type(stage) is View else index
            for source in stage.inputs:
                if source.box is not NOWHERE:
                    source.need = join(source.need, meet(wanted, source.box))
                    if until > source.last_reader:
                        source.last_reader = until

    def peak_memory(self, output: int) -> int:
        """Return the most bytes held at a time, if the result is then copied to `output` more."""
        held = peak = 0
        freed = [0] * (len(self.stages) + 1)
        for index, stage in enumerate(self.stages):
            if stage.need is not NOWHERE:
                size = stage.memory()
                freed[stage.last_reader] += size
                held += size
                peak = max(peak, held)
            held -= freed[index]
        return max(peak, held + output)

    def run(self, draw: Draw, budget: Budget) -> Raster:
        finished: dict[int, list[Stage]] = {}
        for index, stage in enumerate(self.stages):
            if stage.need is not NOWHERE:
                budget.check_deadline()
                stage.raster = raster = stage.compute(draw, budget)
                finished.setdefault(stage.last_reader, []).append(stage)
                for source in finished.pop(index, ()):
                    source.raster = NOTHING.raster
        self.stages[-1].raster = NOTHING.raster
        return raster


def _inputs_first(result: Stage) -> list[Stage]:
    """Walk depth first, without recursion: a filter may be a chain of thousands."""
    ordered: list[Stage] = []
    seen = {result}
    path = [(result, iter(result.inputs))]
    while path:
        for stage in path[-1][1]:
            if stage not in seen and stage.box is not NOWHERE:
                seen.add(stage)
                path.append((stage, iter(stage.inputs)))
                break
        else:
            ordered.append(path.pop()[0])
    return ordered
