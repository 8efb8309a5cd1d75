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
export const binary = join(root, "out", "e2e", "ordiscope");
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
export async function startServer(flags = [], program = binary) {
  if (program === binary) await built();
  const directory = await mkdtemp(join(tmpdir(), "ordiscope-e2e-"));
  let child;
  const server = {
    url: "",
    directory,
    async start() {
      const address = server.url ? new URL(server.url).host : "127.0.0.1:0";
      child = spawn(program, ["serve", "--addr", address, "--data-dir", join(directory, "data"), ...flags]);
      server.url = (await printed(child, /(http:\/\/127\.0\.0\.1:\d+[^\s?]*)[\s?]/)).replace(/\/?$/, "/");
    },
    stop: () => stop(child),
    async remove() {
      await server.stop();
      await rm(directory, { recursive: true });
    },
  };
  process.on("exit", () => child.kill());
  await server.start();
  return server;
}

/** Starts a NATS server on a free port. Workers that are added to it have one core, and stop with it. */
export async function startQueue() {
  await built();
  const directory = await mkdtemp(join(tmpdir(), "ordiscope-nats-"));
  const program = onPath("nats-server") ?? "/usr/sbin/nats-server"; // Debian's is not on every user's path
  const children = [spawn(program, ["-a", "127.0.0.1", "-p", "-1", "-js", "-sd", directory])];
  process.on("exit", () => children.map((child) => child.kill()));
  const url = `nats://${await printed(children[0], /client connections on (\S+)\s/)}`;
  return {
    url,
    addWorker() {
      children.unshift(spawn(binary, ["worker", "--cores", "1", "--nats", url]));
      return printed(children[0], /(waiting for work)/);
    },
    async remove() {
      for (const child of children) await stop(child);
      await rm(directory, { recursive: true });
    },
  };
}

/** Runs the command line until it prints a pattern. */
export async function runUntil(pattern, args) {
  await built();
  const child = spawn(binary, args);
  await printed(child, pattern).finally(() => stop(child));
}

async function stop(child) {
  if (child.exitCode === null && child.kill()) await once(child, "exit");
}

/** Waits until a program prints a pattern, and gives the pattern's first group. */
function printed(child, pattern) {
  return new Promise((resolve, reject) => {
    let output = "";
    const collect = (text) => {
      output = (output + text).slice(-4096);
      const found = output.match(pattern);
      if (found) resolve(found[1]);
    };
    child.stdout.on("data", collect);
    child.stderr.on("data", collect);
    child.on("exit", () => reject(new Error(`${child.spawnfile} stopped:\n${output}`)));
  });
}

export function onPath(program) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ?? onPath("chromium");
  if (!executablePath) throw new Error("Install chromium, or set CHROMIUM to a Chrome or Chromium program.");
  return chromium.launch({ executablePath });
}
