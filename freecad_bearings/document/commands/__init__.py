"""What a user can do, one undo step each."""
