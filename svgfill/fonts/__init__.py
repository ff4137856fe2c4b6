"""Finding, matching and opening fonts, and the pictures of their glyphs."""
