"""From raw fishery files to a DuckDB warehouse and harvest advice."""

import sys

from pandalus.moved import MovedModules

__version__ = "0.1.0"

sys.meta_path.append(MovedModules())
