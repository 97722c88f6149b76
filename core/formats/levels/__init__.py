"""Digital levels' files: records to lines, and lines to checked sections between benchmarks."""
