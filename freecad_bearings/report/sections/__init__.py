"""What the report says, chapter by chapter. Every figure comes from the `Result`."""
