"""Whether the shaft lasts: its notches, their safeties, and the keys and press fits of its hubs."""
