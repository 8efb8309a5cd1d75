// Starts the programs that tests, screenshots and benchmarks drive.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("..", import.meta.url));
const binary = join(root, "out", "e2e", "ordiscope");
const run = promisify(execFile);

let building;

function built() {
  building ??= run("go", ["build", "-o", binary, "./cmd/webapp"], { cwd: root });
  return building;
}

/** Runs the command line, and gives {stdout, stderr}. */
export async function ordiscope(args, options) {
  await built();
  return run(binary, args, options);
}

/** Serves from a new data directory. After stop, start serves it again at the same address. */
export async function startServer(flags = []) {
  await built();
  const directory = await mkdtemp(join(tmpdir(), "ordiscope-e2e-"));
  let child;
  const server = {
    url: "",
    directory,
    async start() {
      const address = server.url ? new URL(server.url).host : "127.0.0.1:0";
      child = spawn(binary, ["serve", "--addr", address, "--data-dir", join(directory, "data"), ...flags]);
      server.url = await printedAddress(child);
    },
    async stop() {
      if (child.exitCode === null && child.kill()) await once(child, "exit");
    },
    async remove() {
      await server.stop();
      await rm(directory, { recursive: true });
    },
  };
  process.on("exit", () => child.kill());
  await server.start();
  return server;
}

function printedAddress(child) {
  return new Promise((resolve, reject) => {
    let printed = "";
    const hear = (text) => {
      printed = (printed + text).slice(-4096);
      const address = printed.match(/(http:\/\/127\.0\.0\.1:\d+[^\s?]*)[\s?]/)?.[1];
      if (address) resolve(address.replace(/\/?$/, "/"));
    };
    child.stdout.on("data", hear);
    child.stderr.on("data", hear);
    child.on("exit", () => reject(new Error(`The server stopped:\n${printed}`)));
  });
}

export function launchBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Install chromium, or set CHROMIUM to a Chrome or Chromium program.");
  return chromium.launch({ executablePath });
}
