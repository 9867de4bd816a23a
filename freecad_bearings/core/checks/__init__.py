"""The requirements and the advice. Each check yields what it has to say, in words that a designer can act on."""
