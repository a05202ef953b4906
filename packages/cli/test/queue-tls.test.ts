import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { createServer } from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../test-support/command";
import { lacks, programPath } from "../../../test-support/needs";
import { HOLE } from "./inputs";
import { freePort, lacksRedis, startRedis } from "./redis-server";

const CERTIFY =
  "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -keyout key.pem -out cert.pem " +
  "-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1";

/** A real server that speaks TLS, with a certificate made for the test. */
async function prepare() {
  const folder = scratchFolder({ "hole.gbs": HOLE });
  execFileSync("openssl", CERTIFY.split(" "), { cwd: folder.root, stdio: "pipe" });
  const port = await freePort();
  const plain = await startRedis(
    ...["--tls-port", `${port}`, "--tls-auth-clients", "no"],
    ...["--tls-cert-file", folder.path("cert.pem"), "--tls-key-file", folder.path("key.pem")],
  );
  const trusting = { env: { NODE_EXTRA_CA_CERTS: folder.path("cert.pem") } };
  function batchThrough(queue: string) {
    folder.start(`worker --queue ${queue} -j 1`, trusting);
    return folder.run(`batch hole.gbs --vertices 200 --queue ${queue} --out-dir out`, trusting);
  }
  return { folder, port, plain, batchThrough };
}

describe.skipIf(lacksRedis() || lacks("openssl", programPath("openssl")))("through Redis with TLS", () => {
  test.each(["localhost", "127.0.0.1"])("a batch runs at %s", async (host) => {
    const { folder, port, batchThrough } = await prepare();
    const { status, stderr } = await batchThrough(`rediss://${host}:${port}`);
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/Warning/);
    expect(folder.list("out")).toContain("hole.glb");
  });

  test("every connection sends the server's name, as hosted servers demand", async () => {
    const { folder, plain, batchThrough } = await prepare();
    const names = new Set();
    const front = createServer({ cert: folder.text("cert.pem"), key: folder.text("key.pem") }, (client) => {
      names.add(client.servername);
      if (!client.servername) return client.destroy();
      const server = connect(Number(new URL(plain).port), "127.0.0.1").on("error", () => client.destroy());
      client
        .on("error", () => server.destroy())
        .pipe(server)
        .pipe(client);
    });
    await once(front.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void front.close());
    const { status, stderr } = await batchThrough(`rediss://localhost:${front.address().port}`);
    expect(status, stderr).toBe(0);
    expect([...names]).toEqual(["localhost"]);
  });

  test("a certificate that is not trusted is refused", async () => {
    const { folder, port } = await prepare();
    const { status, stderr } = await folder.run(`worker --queue rediss://localhost:${port}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/cannot be used: self.signed certificate/);
  });
});
