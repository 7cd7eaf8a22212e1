import ssl

import grpc
import httpx
import pytest
import trustme
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection_pb2, reflection_pb2_grpc

from gearfit.catalog import InputError
from gearfit.server import supervisor
from gearfit.server.calls import CALLS, SERVICE
from gearfit.server.client import Client, ServerError
from tests.support.processes import Server, post_json, run_gearfit, wait_until

TOKEN, SECOND_TOKEN = "s3cret-from-the-file", "s3cret-from-the-environment"


@pytest.fixture(scope="module")
def token_server(tmp_path_factory):
    tokens = tmp_path_factory.mktemp("tokens") / "tokens"
    tokens.write_text(f"# for the ERP\n{TOKEN}\n")
    with Server("--token-file", tokens, env={"GEARFIT_TOKENS": SECOND_TOKEN, "GEARFIT_HTTP_PORT": "0"}) as running:
        yield running


@pytest.mark.parametrize("header", [None, "Bearer wrong", f"Bearer {TOKEN[:-1]}", f"Basic {TOKEN}", "Bearer "])
def test_every_call_but_health_needs_the_token(token_server, header):
    metadata = [("authorization", header.strip())] if header else []
    with grpc.insecure_channel(token_server.address) as channel:
        attempts = [
            lambda rpc=call.rpc: channel.unary_unary(f"/{SERVICE}/{rpc}")(b"", metadata=metadata)
            for call in CALLS.values()
        ]
        attempts.append(lambda: list(channel.stream_stream(f"/{SERVICE}/SelectBatch")(iter([b""]), metadata=metadata)))
        requests = iter([reflection_pb2.ServerReflectionRequest(list_services="")])
        attempts.append(
            lambda: list(
                reflection_pb2_grpc.ServerReflectionStub(channel).ServerReflectionInfo(requests, metadata=metadata)
            )
        )
        for attempt in attempts:
            with pytest.raises(grpc.RpcError) as error_info:
                attempt()
            assert error_info.value.code() is grpc.StatusCode.UNAUTHENTICATED
        assert health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest()).status == 1
    assert post_json(token_server, "list-series", {}, headers=dict(metadata)).status_code == 401


def test_valid_tokens_are_accepted_and_never_logged(token_server):
    for token in (TOKEN, SECOND_TOKEN):
        with token_server.connect(token=token) as client:
            assert client.list_series().total_size == 3
    assert run_gearfit("catalog", "--server", token_server.address, env={"GEARFIT_TOKEN": TOKEN}).returncode == 0
    assert (
        post_json(
            token_server, "list-series", {}, headers={"Authorization": f"Bearer {TOKEN}", "X-Request-Id": "last"}
        ).status_code
        == 200
    )
    wait_until(lambda: any(event["request_id"] == "last" for event in token_server.get_events("request")))
    assert "s3cret" not in token_server.log_file.read_text()


@pytest.mark.thorough
def test_mutual_tls_with_right_missing_and_foreign_certificates(tmp_path):
    trusted_ca, foreign = trustme.CA(), trustme.CA()
    pems = {"ca": trusted_ca.cert_pem, "foreign_ca": foreign.cert_pem}
    for name, authority in (("server", trusted_ca), ("client", trusted_ca), ("stranger", foreign)):
        pems[name] = authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem
    for name, pem in pems.items():
        pem.write_to_path(tmp_path / name)
    flags = ("--tls-cert", tmp_path / "server", "--tls-key", tmp_path / "server", "--tls-client-ca", tmp_path / "ca")
    with Server(*flags, "--http-port", 0) as server:

        def is_served(ca, identity):
            client_files = {"client_cert": tmp_path / identity, "client_key": tmp_path / identity} if identity else {}
            context, served = ssl.create_default_context(cafile=tmp_path / ca), []
            if identity:
                context.load_cert_chain(tmp_path / identity)
            with server.connect(ca_cert=tmp_path / ca, retries=0, **client_files) as client:
                for call in (
                    client.list_series,
                    lambda: post_json(server, "list-series", {}, verify=context).raise_for_status(),
                ):
                    try:
                        served.append(bool(call()))
                    except ServerError, httpx.TransportError:
                        served.append(False)
            return served

        assert is_served("ca", "client") == [True, True]
        assert (
            is_served("ca", None) == is_served("ca", "stranger") == is_served("foreign_ca", "client") == [False, False]
        )
        with server.connect(retries=0) as plaintext_client, pytest.raises(ServerError):
            plaintext_client.list_series()


@pytest.mark.parametrize(
    ("flags", "env", "remedy"),
    [
        (("--host", "0.0.0.0"), {}, "--insecure"),
        (("--host", "0.0.0.0"), {"GEARFIT_TOKENS": TOKEN}, "--tls-cert"),
        (("--metrics-host", "0.0.0.0"), {}, "--insecure"),
        ((), {"GEARFIT_TOKENS": " "}, "holds no token"),
        (("--tls-cert", "README.md", "--tls-key", "README.md"), {}, "PEM"),
    ],
)
def test_unsafe_settings_are_rejected_before_listening(flags, env, remedy, monkeypatch):
    monkeypatch.setattr(supervisor, "_bind_socket", lambda *_: pytest.fail("the server tried to listen"))
    result = run_gearfit("serve", "--port", 0, *flags, env=env)
    assert (result.returncode, remedy in result.stderr) == (2, True)


def test_the_client_refuses_to_send_a_token_unencrypted():
    with pytest.raises(InputError, match="unencrypted"):
        Client("gearfit.invalid:50051", token=TOKEN)
