FROM python:3.15-slim
RUN --mount=target=/source,rw pip install --no-cache-dir -c /source/constraints.txt '/source[aas]'
USER 65534
# Beyond loopback the server asks for TLS with tokens or client certificates, or for --insecure.
ENV GEARFIT_HOST=0.0.0.0
EXPOSE 50051
ENTRYPOINT ["gearfit", "serve"]
