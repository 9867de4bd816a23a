"""The flow of power through the analyses of a machine."""
