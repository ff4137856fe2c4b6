"""What CSS and SMIL animations make of properties and attributes at a moment. Internal."""
