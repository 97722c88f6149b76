"""GNU Gama's gama-local XML, to and from our tables."""
