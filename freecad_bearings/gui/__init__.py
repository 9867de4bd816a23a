"""The workbench: commands, task panels, the results window and what the 3D view shows."""
