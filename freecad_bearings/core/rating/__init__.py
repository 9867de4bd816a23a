"""The catalogue method: ISO 76 and 281, lubrication, friction, fits and clearance."""
