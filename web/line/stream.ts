import { type Command, type Failure, type Message, type Snapshot, VERSION } from "../protocol";
import { type Connection, type Listener, Refusal } from "./connection";

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [250, 8000];

/** Waits before another try. A whole class may have been cut off at once, and should not all come back at once. */
export function backOff(tries: number): Promise<void> {
  const wait = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** tries) * (0.5 + Math.random() / 2);
  return new Promise((resolve) => setTimeout(resolve, wait));
}

/** What lets a page take a backend's run back. It is a secret, unlike the rest of a snapshot. */
export interface Claim {
  run: string;
  key: string;
}

export interface Waiting {
  /** Hears its place in the backend's queue. */
  queued?: (position: number) => void;
  /** Gives the wait up. */
  signal?: AbortSignal;
}

/** One run's messages and commands. If its connection to a backend drops, it makes another and takes the run back. */
export class Stream {
  claim: Claim | undefined;
  listener: Listener = () => {};
  /** Hears when it is cut off, and when it is back. */
  onCut: (cut: boolean) => void = () => {};
  /** Set if a reloaded page will want the run. Otherwise it ends with the page. */
  outlivesPage = false;

  private unlisten: () => void = () => {};
  private readonly closing = new AbortController();
  private seq = 0;
  /** While it is cut off: the commands that wait, and how often it has tried to get back. */
  private cut: { commands: Command[]; tries: number } | undefined;
  /** The backend may not have had it. */
  private lastPace: Command | undefined;
  private repetition: number | undefined;

  constructor(private connection: Connection) {}

  /** Sends start or resume, and returns the snapshot. */
  open(command: Command, { queued, signal }: Waiting = {}): Promise<Snapshot> {
    return new Promise((resolve, reject) => {
      const giveUp = (reason: unknown): void => {
        this.close();
        reject(reason);
      };
      const opening = new AbortController();
      const ordinal = this.connection.runs + 1;
      let inQueue = false;
      const leaveQueue = (): void => {
        // A waiting run has no id yet, so this would stop any that has replaced it.
        if (this.connection.runs === ordinal) this.connection.send({ type: "stop" });
        giveUp(signal?.reason);
      };
      signal?.addEventListener("abort", () => inQueue && leaveQueue(), { signal: opening.signal });
      this.unlisten = this.connection.request(command, (message, text) => {
        if (opening.signal.aborted) return this.receive(message, text);
        if (message.type === "queued") {
          inQueue = true;
          if (!signal?.aborted) return queued?.(message.queued.position);
          leaveQueue();
        } else if (message.type === "snapshot") {
          this.begin(message.snapshot, command.type === "resume" ? command.key : message.snapshot.key);
          resolve(message.snapshot);
        } else if (message.type === "error") {
          giveUp(new Refusal(message));
        } else return;
        opening.abort();
      });
    });
  }

  send(command: Command): void {
    if (command.type === "pace") this.lastPace = (({ step, ...pace }) => pace)(command);
    this.connection.onHaste = (): void => this.repeatPace();
    if (!this.cut) this.connection.send(command);
    else if (command.type !== "pace") this.cut.commands.push(command);
  }

  close(): void {
    this.unlisten();
    this.closing.abort();
    this.lastPace = undefined;
    if (this.cut) this.onCut(false);
    this.cut = undefined;
  }

  private repeatPace(): void {
    clearTimeout(this.repetition);
    this.repetition = setTimeout(() => this.lastPace && this.send(this.lastPace), FIRST_WAIT_MS);
  }

  private begin({ run, seq }: Snapshot, key: string | undefined): void {
    this.seq = seq;
    if (!key) return;
    this.claim = { run, key };
    // Otherwise it would hold its place on the backend until that gives up on it.
    const leave = ({ persisted }: PageTransitionEvent): void => {
      if (!persisted && !this.outlivesPage) this.send({ type: "stop", run });
    };
    addEventListener("pagehide", leave, { signal: this.closing.signal });
  }

  private receive(message: Message, text: string): void {
    if (message.type === "events") this.seq = message.events.at(-1)?.seq ?? this.seq;
    if (message.type === "snapshot") this.goOn(message, text);
    else if (message.type === "error" && message.code === "gone") this.end(GONE);
    else if (message.type === "error" && message.code === "lost" && this.claim) void this.recover(this.claim, message);
    else this.listener(message, text);
  }

  private async recover(claim: Claim, loss: Failure): Promise<void> {
    this.unlisten();
    if (!this.cut) this.onCut(true);
    this.cut ??= { commands: [], tries: 0 };
    await backOff(this.cut.tries++);
    if (this.closing.signal.aborted) return;
    const connection = this.connection.reopen?.();
    await connection?.ready.catch(() => {});
    if (this.closing.signal.aborted) return;
    if (!connection || connection.runs > 0) return this.end({ error: loss.error });
    this.connection = connection;
    this.unlisten = connection.request({ type: "resume", ...claim, seq: this.seq }, (m, text) => this.receive(m, text));
  }

  /** If events were lost, the snapshot's bests stand in for them. */
  private goOn({ snapshot: { seq, bests } }: Message & { type: "snapshot" }, text: string): void {
    const [commands, events] = [this.cut?.commands ?? [], bests.filter((event) => event.seq > this.seq)];
    [this.cut, this.seq] = [undefined, seq];
    this.onCut(false);
    this.listener({ v: VERSION, type: "events", events }, text);
    for (const command of [...(this.lastPace ? [this.lastPace] : []), ...commands]) this.send(command);
  }

  private end(failure: Failure): void {
    this.listener({ v: VERSION, type: "error", ...failure }, "");
  }
}

const GONE: Failure = {
  error: "The backend no longer has this run. What it had found is still here, to look through and to export.",
  code: "gone",
};
