"""How our objects are marked, and how their inputs and results are stored."""
