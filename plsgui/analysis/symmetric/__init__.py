"""Symmetric PLS as an analysis: its settings, design, tables and summary."""
