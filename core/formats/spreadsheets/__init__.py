"""Tables as people keep them: delimited text, and xlsx and ods workbooks."""
