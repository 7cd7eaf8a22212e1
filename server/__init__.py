"""The gRPC and HTTP servers, and the Python client `gearfit.server.client.Client`."""
