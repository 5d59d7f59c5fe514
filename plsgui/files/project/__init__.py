"""Project files. docs/projects.md defines the format, which every later version must still open.

Each key is spelled out where it is written and read, so renaming a field changes no file.
"""
