"""What every stage shares: errors, warnings, limits, the prices of work, and memory."""
