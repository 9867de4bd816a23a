"""The equilibrium of the whole: from a design and its bearings to the load on each."""
