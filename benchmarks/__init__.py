"""Speed and memory, measured against peers in one run. See docs/performance.md."""

import sys
from pathlib import Path

# The large problems and the notebook servers are the tests' own.
sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
