import { isBundled } from "./assets";
import { needsBackend, programFor, WHOLE_SOLVER } from "./catalogue";
import { number } from "./format";
import type { Backend } from "./line/backend";
import { type Connection, Refusal } from "./line/connection";
import { connectToWorkers } from "./line/workers";
import { isKept } from "./offline";
import type { Input } from "./protocol";
import { compile } from "./wasm";

/** Instances larger than this go to the backend if there is one: in WebAssembly they would take minutes to settle. */
const BACKEND_SIZE = 1000;

export type Preference = "auto" | "browser" | "backend";

interface Place {
  connection: Connection;
  /** Where the search runs and why, for the user. */
  description: string;
}

/** The places where a search can run. Connections are made on first use, and again after they fail. */
export class Places {
  /** By program: the first that was needed, and then the whole solver. */
  private readonly workers = new Map<string, Promise<Connection>>();

  /** A page that starts no runs of its own can do with fewer workers. */
  constructor(
    readonly backend: Backend | undefined,
    private readonly mostHosts?: number,
  ) {}

  /** Returns the same places with connections of their own, as each connection holds one run. */
  another(): Places {
    return new Places(this.backend?.another());
  }

  close(): void {
    for (const workers of this.workers.values())
      workers.then(
        (connection) => connection.close(),
        () => {},
      );
    this.backend?.close();
  }

  async browser(input: Input): Promise<Connection> {
    // What is kept for use offline, and what a single file carries, is the whole solver.
    const small = isKept() || isBundled() ? WHOLE_SOLVER : programFor(input);
    const name = this.workers.size === 0 || this.workers.has(small) ? small : WHOLE_SOLVER;
    const known = this.workers.get(name);
    const alive = known && (await known.catch(() => undefined));
    if (alive && !alive.closed) return alive;
    if (this.workers.get(name) !== known) return this.browser(input); // another caller has replaced the dead ones
    const workers = compile(name).then((module) => connectToWorkers(module, this.mostHosts));
    this.workers.set(name, workers);
    return workers;
  }

  async choose(preference: Preference, input: Input, size: number): Promise<Place> {
    if (this.backend && needsBackend(input)) {
      const connection = this.backend.connect();
      await connection.ready.catch(() => {}); // there is nowhere else to go, and whoever uses it hears of the failure
      return { connection, description: "Running on the backend (its own problem)" };
    }
    const large = size > BACKEND_SIZE;
    const bySize = `${large ? "over" : "up to"} ${number(BACKEND_SIZE)} nodes`;
    let reason = preference === "auto" ? bySize : "as you chose";
    if (!this.backend) {
      reason = "there is no backend";
    } else if (preference === "backend" || (preference === "auto" && large)) {
      const connection = this.backend.connect();
      try {
        await connection.ready;
        return { connection, description: `Running on the backend (${reason})` };
      } catch (error) {
        reason = error instanceof Refusal && error.code !== "lost" ? error.message : "the backend does not answer";
      }
    }
    return { connection: await this.browser(input), description: `Running in this browser (${reason})` };
  }
}
