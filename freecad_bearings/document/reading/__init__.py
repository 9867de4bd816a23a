"""From the model to a design: the shaft, FEM constraints, and following their edits."""
