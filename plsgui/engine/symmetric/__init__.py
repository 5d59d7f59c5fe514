"""Symmetric PLS (PLS correlation): one SVD of a cross-product, and its resampling."""
