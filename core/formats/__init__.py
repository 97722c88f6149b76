"""Other programs' and instruments' files, to and from our tables."""
