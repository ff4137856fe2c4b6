"""Order the stages behind a result, find what is needed of each, and run them."""

from svgfill.filters._boxes cimport join, meet, nowhere
from svgfill.filters._stages cimport Stage, View


cdef class Schedule:
    """The stages that reach `box` of `result`, inputs first."""

    cdef list stages
    cdef list finished  # For each stage, those whose memory is no longer needed after it.
    cdef readonly double work

    def __init__(self, Stage result not None, tuple box not None):
        cdef Py_ssize_t index
        cdef Stage stage
        self.stages = _inputs_first(result)
        self.finished = [[] for _ in self.stages]
        result.need, result.last_reader = box, len(self.stages) - 1
        for index in range(len(self.stages) - 1, -1, -1):
            stage = self.stages[index]
            if stage.need is not nowhere:
                self.work += stage.work()
                self.finished[stage.last_reader].append(stage)
                # A view keeps the memory of its input alive for as long as it is read itself.
                _ask_inputs(stage, stage.last_reader if type(stage) is View else index)

    def peak_memory(self, double output):
        """Return the most bytes held at a time, if the result is then copied to `output` more."""
        cdef double held = 0, peak = 0, at_end = 0
        cdef Stage stage, done
        for stage, finished in zip(self.stages, self.finished):
            if stage.need is not nowhere:
                held += stage.memory()
            peak, at_end = max(peak, held), held
            for done in finished:
                held -= done.memory()
        return max(peak, at_end + output)

    def run(self, draw, budget):
        cdef Stage stage, done
        result = None
        for stage, finished in zip(self.stages, self.finished):
            if stage.need is not nowhere:
                budget.check_deadline()
                result = stage.raster = stage.compute(draw, budget)
            for done in finished:
                done.raster = None
        return result


cdef void _ask_inputs(Stage stage, Py_ssize_t until) except *:
    cdef tuple wanted = stage.reads()
    cdef Stage source
    for source in stage.inputs:
        if source.box is not nowhere:
            source.need = join(source.need, meet(wanted, source.box))
            source.last_reader = max(source.last_reader, until)


cdef list _inputs_first(Stage result):
    """Walk depth first, without recursion: a filter may be a chain of thousands."""
    cdef list ordered = [], path = [result]
    cdef set seen = {result}
    cdef Stage stage, source
    while path:
        stage = path[len(path) - 1]
        for source in stage.inputs:
            if source.box is not nowhere and source not in seen:
                seen.add(source)
                path.append(source)
                break
        else:
            ordered.append(path.pop())
    return ordered
