"""Readers of the files of MATLAB, R and other statistical programs."""
