"""The front end: XML, CSS, units and references, resolved into a scene."""
