"""Results in words: the verdict, the figures and the page."""
