from svgfill._base.limits import Budget
from svgfill.markup._tree import Tree

def scan(utf8: bytes, stored_size: int, budget: Budget) -> Tree | None: ...
