"""A simulator that names its parent process in a folder, and waits while that holds "closed"."""
import json
import os
import pathlib
import sys
import time

gate = pathlib.Path(sys.argv[1])
if (gate / "closed").exists():
    (gate / f"{os.getppid()}.pid").touch()
while (gate / "closed").exists():
    time.sleep(0.05)

for line in sys.stdin:
    x = json.loads(line)
    print(json.dumps({"y": (x["a"] - 0.3) ** 2 + x["b"]}), flush=True)
