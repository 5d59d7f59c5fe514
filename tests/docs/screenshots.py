"""Remakes the manual's pictures: `python -m tests.docs.screenshots`."""

import os
import sys
from pathlib import Path

import pytest

if __name__ == "__main__":
    os.environ["REMAKE_SCREENSHOTS"] = "1"
    sys.exit(pytest.main(["-q", str(Path(__file__).with_name("test_tutorial.py"))]))
