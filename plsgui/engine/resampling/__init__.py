"""Cross-validation, the jackknife and the bootstrap: fits under vectors of row weights."""
