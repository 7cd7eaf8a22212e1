"""Start a server, send it an axis over gRPC, print the order codes and stop it."""

import subprocess
import sys
from pathlib import Path

from gearfit.files.readers.requests import read_request_data
from gearfit.server.client import Client


def main() -> None:
    command = [sys.executable, "-m", "gearfit.cli", "serve", "--port", "0", "--log-level", "warning"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            announcement = server.stdout.readline().strip()  # "gearfit is serving gRPC on 127.0.0.1:40123"
            print(announcement)
            with Client(announcement.rpartition(" ")[2]) as client:
                answer = client.select(read_request_data(Path(__file__).with_name("indexing-axis.yaml")))
            for candidate in answer.candidates:
                print(f"{candidate.rank}. {candidate.order_code}  {candidate.verdict.word}  {candidate.mass_kg} kg")
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
