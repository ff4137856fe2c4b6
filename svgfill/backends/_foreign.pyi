from svgfill.backends._checked import CheckedBackend
from svgfill.backends._kernel import Kernel

class PythonKernel(Kernel):
    def __init__(self, backend: CheckedBackend) -> None: ...

class GuardedKernel(Kernel):
    def __init__(self, name: str, capsule: object) -> None: ...
