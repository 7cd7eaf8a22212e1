import queue

import grpc
import pytest

from gearfit.v1 import configurator_pb2 as pb
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support import oracle
from tests.support.axes import build_steady_axis
from tests.support.processes import wait_until


def build_row(label, axis):
    return {"id": str(label), "request": {"axis": axis, "limit": 1}}


def test_a_caller_may_wait_for_each_answer_and_a_bad_row_is_one_error(server):
    row_queue = queue.SimpleQueue()
    with grpc.insecure_channel(server.address) as channel:
        answers = ConfiguratorServiceStub(channel).SelectBatch(iter(row_queue.get, None))
        for label, axis, fields in (
            ("a", build_steady_axis(40), []),
            ("b", build_steady_axis(40, life_h=-1), ["request.axis.life_h"]),
            ("c", build_steady_axis(9), []),
        ):
            row_queue.put(pb.SelectBatchRequest(**build_row(label, axis)))
            answer = next(answers)
            assert (answer.id, [error.field for error in answer.errors], answer.HasField("response")) == (
                label,
                fields,
                not fields,
            )
        row_queue.put(None)
        assert list(answers) == []


@pytest.mark.thorough
def test_a_long_stream_spreads_over_processes_in_order(server, client):
    (worker,), max_process_count = server.get_workers(), 0
    rows = [build_row(index, build_steady_axis(5 + index / 2) if index != 500 else {}) for index in range(600)]
    for index, answer in enumerate(client.select_batch(rows)):
        assert (answer.id, bool(answer.errors)) == (str(index), index == 500)
        if index % 110 == 0:
            assert (
                answer.response.candidates[0].order_code
                == oracle.rank_variants(build_steady_axis(5 + index / 2), use_guidelines=True)[0].code
            )
            max_process_count = max(max_process_count, len(worker.children()))
    assert (index, max_process_count >= 2) == (599, True)
    wait_until(lambda: not worker.children())
