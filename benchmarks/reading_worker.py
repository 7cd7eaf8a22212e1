"""Read every row of an axis table as a request, and print the CPU seconds and the peak RSS in MB. Any revision."""

import importlib
import sys
import time
from collections import deque
from pathlib import Path

import gearfit.files


def main() -> None:
    path = Path(sys.argv[1])
    # `find_spec` would also find the working tree's package, through the editable install.
    if Path(gearfit.files.__file__).with_name("readers").exists():
        module = importlib.import_module("gearfit.files.readers.axes")
        start_s = time.process_time()
        reader = module.AxisReader(module.Source.from_path(path), module.TableOptions())
        deque(map(reader.read_request, reader.table.iter_rows()), maxlen=0)
    else:  # release 1.0.0
        module = importlib.import_module("gearfit.files.inputs.axis_rows")
        start_s = time.process_time()
        reader = module.AxisRows(module.Source.of(path), module.Reading())
        deque(map(reader.request, reader.table.rows()), maxlen=0)
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    print(time.process_time() - start_s, int(line.split()[1]) * 1024 / 1e6)


if __name__ == "__main__":
    main()
