from typing_extensions import Buffer

class RingBuffer:
    def __init__(self, points: Buffer | object, offsets: Buffer | object) -> None: ...
