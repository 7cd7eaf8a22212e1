"""Exit with one line of advice if this interpreter is too old for gearfit. The syntax must suit any Python 3."""

import sys

MIN_VERSION = (3, 15)

if sys.version_info[:2] < MIN_VERSION:
    required, found = (".".join(map(str, version[:2])) for version in (MIN_VERSION, sys.version_info))
    sys.exit(f"gearfit needs Python {required} or later, not {found}; run make with PYTHON=python{required}")
