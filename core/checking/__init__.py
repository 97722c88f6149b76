"""What can be checked before adjusting."""
