GRADIENT_TAGS: tuple[str, str]
