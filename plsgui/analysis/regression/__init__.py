"""Predicting Y from X: PLS regression and principal component regression."""
