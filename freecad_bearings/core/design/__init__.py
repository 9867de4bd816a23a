"""The input: frozen dataclasses, and reading and checking them."""
