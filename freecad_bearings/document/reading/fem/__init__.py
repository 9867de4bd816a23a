"""Taking over the Fem workbench's constraints and the model's material, and following them."""
