// Sizes one axis from Node.js, with nothing of gearfit but its .proto file.
// npm install, then: node select.js [HOST:PORT]

import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const includeDirs = [fileURLToPath(new URL("../../proto", import.meta.url))];
const definition = protoLoader.loadSync("gearfit/v1/configurator.proto", { includeDirs, keepCase: true, enums: String, arrays: true });
const { ConfiguratorService } = grpc.loadPackageDefinition(definition).gearfit.v1;

// For a server with TLS, use grpc.credentials.createSsl().
const client = new ConfiguratorService(process.argv[2] ?? "127.0.0.1:50051", grpc.credentials.createInsecure());
const metadata = new grpc.Metadata();
if (process.env.GEARFIT_TOKEN) metadata.set("authorization", `Bearer ${process.env.GEARFIT_TOKEN}`);

const axis = {
  steady: { speed_rpm: 120, torque_nm: 32 },
  motor: { designation: "NX420" },
  requirements: { min_ratio: 10, max_ratio: 10 },
};

client.Select({ axis, limit: 3 }, metadata, { deadline: Date.now() + 10_000 }, (error, answer) => {
  client.close();
  if (error) {
    console.error(error.message);
    process.exitCode = 1;
    return;
  }
  for (const candidate of answer.candidates) console.log(candidate.order_code, candidate.verdict);
});
