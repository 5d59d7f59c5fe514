"""Drawing a figure with pyqtgraph, and answering the mouse."""
