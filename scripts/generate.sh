#!/usr/bin/env bash
# Generates the Python code of the API into the folder given. Its own process: protoc aborts beside CP-SAT.
set -euo pipefail
mkdir -p "$1"
PATH="$PWD/.venv/bin:$PATH" python -m grpc_tools.protoc -Iproto \
    --python_out="$1" --grpc_python_out="$1" --mypy_out="quiet:$1" gearfit/v1/configurator.proto
