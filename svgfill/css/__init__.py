"""CSS syntax and values: sheets, selectors, variables, colours and calculations."""
