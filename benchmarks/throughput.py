"""Selections per second with one worker and with two, from 16 connections on the same machine."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor

import grpc
import psutil

from benchmarks.measure import check_target
from gearfit.server.calls import SERVICE
from gearfit.v1 import configurator_pb2 as pb
from tests.support.axes import generate_axes
from tests.support.processes import Server

CONNECTIONS, ROUNDS, ROUND_S = 16, 4, 4


def measure_throughput(server: Server, requests: list[bytes]) -> tuple[float, float]:
    """Return the responses per second, and the number of cores that the load generator used."""

    def run_connection(offset: int) -> int:
        with grpc.insecure_channel(server.address, [("grpc.use_local_subchannel_pool", 1)]) as channel:
            select, count = channel.unary_unary(f"/{SERVICE}/Select"), 0
            while time.perf_counter() < started + ROUND_S:
                select(requests[(13 * offset + count) % len(requests)], timeout=30)
                count += 1
            return count

    started, cpu_s = time.perf_counter(), time.process_time()
    with ThreadPoolExecutor(CONNECTIONS) as callers:
        answered = sum(callers.map(run_connection, range(CONNECTIONS)))
    seconds = time.perf_counter() - started
    return answered / seconds, (time.process_time() - cpu_s) / seconds


def run() -> None:
    requests = [
        pb.SelectRequest(axis=axis).SerializeToString()
        for axis in generate_axes(11, 200, feasible=True, requirement_probability=0.1)
    ]
    with Server("--workers", 1) as one, Server("--workers", 2) as two:
        rates = []
        rounds = [[measure_throughput(server, requests) for server in (one, two)] for _ in range(ROUNDS)]
        for server, measured in zip((one, two), zip(*rounds, strict=True), strict=True):
            rate, own_cores = map(statistics.median, zip(*measured, strict=True))
            workers: list[psutil.Process] = server.get_workers()
            memory_mb = max(worker.memory_info().rss for worker in workers) / 1e6
            print(f"  --workers {len(workers)}: {rate:.0f} a second, {memory_mb:.0f} MB a worker")
            print(f"    the load generator took {own_cores:.2f} cores")
            rates.append(rate)
    check_target("two workers / one", rates[1] / rates[0], at_least=1.6)
