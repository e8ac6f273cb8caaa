"""The calculation document: its outline, and a writer for each format."""
