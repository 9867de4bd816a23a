"""From all the solids of a model to its shafts and the meshes between them."""
