"""What a document is made of, free of any file format: text, equations, tables and figures."""
