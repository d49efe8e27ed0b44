import { assetAddress } from "../assets";
import type { HostChange, WorkerSetup } from "../worker";
import { Connection } from "./connection";

const MOST_HOSTS = 6;

export interface Spawned {
  port: MessagePort;
  end(): void;
}

/** Starts a program in a Web Worker. If it ever dies, that is reported once. */
export function spawn(module: WebAssembly.Module, hosts: MessagePort[], died: (reason: string) => void): Spawned {
  const [worker, { port1: port, port2: master }] = [new Worker(assetAddress("built/worker.js")), new MessageChannel()];
  let alive = true;
  const end = (): void => {
    alive = false;
    worker.terminate();
  };
  const die = (reason: string): void => {
    if (!alive) return;
    end();
    died(reason);
  };
  worker.onerror = ({ message }): void => die(message || "it could not start");
  worker.onmessage = ({ data }: MessageEvent<string | { lock: string }>): void => {
    if (typeof data === "string") die(data);
    else navigator.locks.request(data.lock, () => die("it was stopped")).catch(() => {});
  };
  worker.postMessage({ module, master, hosts } satisfies WorkerSetup, [master, ...hosts]);
  return { port, end };
}

/** Starts a coordinator, and a worker for threads on each core. The page's own thread never searches. */
export function connectToWorkers(module: WebAssembly.Module, mostHosts = MOST_HOSTS): Connection {
  return new Connection((receive, fail) => {
    const dead = new Set<number>();
    const tell = (change: HostChange, ...ports: MessagePort[]): void => coordinator.port.postMessage(change, ports);
    const spawnHost = (host: number): Spawned =>
      spawn(module, [], (lost) => {
        dead.add(host);
        tell({ host, lost });
      });
    const cores = Math.min(navigator.hardwareConcurrency || 2, mostHosts);
    const hosts = Array.from({ length: cores }, (_, host) => spawnHost(host));
    const coordinator = spawn(
      module,
      hosts.map(({ port }) => port),
      (reason) => fail(`The worker that coordinates the search was lost: ${reason}. The next run gets a new one.`),
    );
    coordinator.port.onmessage = ({ data }: MessageEvent<string>): void => receive(data);
    // Not as soon as they die, which could go on for ever.
    const replaceTheDead = (): void => {
      for (const host of dead) {
        hosts[host] = spawnHost(host);
        tell({ host, port: hosts[host].port }, hosts[host].port);
      }
      dead.clear();
    };
    return {
      send: (command) => {
        if (command.type === "start") replaceTheDead();
        coordinator.port.postMessage(JSON.stringify(command));
      },
      close: () => {
        for (const worker of [coordinator, ...hosts]) worker.end();
      },
    };
  });
}
