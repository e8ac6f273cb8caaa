"""The built-in plugins: a package for each code or paper."""
