"""From a result to properties, solids, labels and the drawing."""
