"""What the commands do. These modules load when a command is first used."""
