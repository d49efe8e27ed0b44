import { programFor } from "../catalogue";
import { messageOf } from "../dom";
import { type Connection, Refusal } from "../line/connection";
import { backOff } from "../line/stream";
import { type Spawned, spawn } from "../line/workers";
import type { Report } from "../protocol";
import type { Run } from "../run";
import { compile } from "../wasm";

/** One Web Worker, lent to one run over one connection. The page only carries its reports there, and the turns back. */
export class Loan {
  private worker: Spawned | undefined;
  private ended = false;

  /** It does not count as a failure that the run or the connection ends. */
  constructor(
    private readonly connection: Connection,
    private readonly run: Run,
    private readonly onFailure: (reason: string) => void,
  ) {
    this.start().catch((error: unknown) => this.fail(error));
  }

  end(): void {
    this.ended = true;
    this.worker?.end();
  }

  private async start(): Promise<void> {
    const module = await compile(programFor(this.run.setup.input));
    if (this.ended) return;
    this.worker = spawn(module, [], (reason) => this.fail(`its worker was lost: ${reason}`));
    this.worker.port.onmessage = ({ data }: MessageEvent<string>): void =>
      void this.relay(JSON.parse(data)).catch((error: unknown) => this.fail(error));
    this.worker.port.postMessage(JSON.stringify({ visit: this.run.setup }));
  }

  private async relay(report: Report): Promise<void> {
    const turn = await this.deliver(report);
    if (report.fault) this.fail(report.fault);
    else if (report.done) this.end();
    else if (turn) this.worker?.port.postMessage(JSON.stringify(turn));
  }

  private async deliver(report: Report): Promise<object | undefined> {
    for (let tries = 0; !this.ended; tries++) {
      try {
        return await this.connection.ask({ type: "report", run: this.run.snapshot.run, report }, "turn");
      } catch (error) {
        const code = error instanceof Refusal ? error.code : undefined;
        if (code === "rate") await backOff(tries);
        else if (code === "gone" || this.connection.closed) this.end();
        else throw error;
      }
    }
    return undefined;
  }

  private fail(error: unknown): void {
    if (this.ended) return;
    this.end();
    this.onFailure(messageOf(error));
  }
}
