"""The drawn parts on a shaft, which its bearings and loads follow."""
