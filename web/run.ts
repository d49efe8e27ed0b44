import { History, type Moment } from "./history";
import type { Connection } from "./line/connection";
import { type Claim, Stream, type Waiting } from "./line/stream";
import type { Finish, Input, Message, Pacing, RunOptions, Scene, Snapshot } from "./protocol";

/** All that decides a run. */
export interface Setup {
  input: Input;
  options: RunOptions;
}

/** What a reloaded page needs to take a run back. */
export interface Ticket extends Claim {
  /** How many of its gifts have landed. */
  landed: number;
}

/** A search and its history. It follows messages, from a connection or from a recording. */
export class Run {
  finish: Finish | undefined;
  /** Set if it is played from a recording, and so does not depend on this solver. */
  recorded = false;
  onMoment: (moment: Moment) => void = () => {};
  /** Is called once, with the reason if the run has failed. */
  onEnd: (error?: string) => void = () => {};
  /** Hears when it is cut off from its backend, and when that is over. */
  onCut: (cut: boolean) => void = () => {};

  private stream: Stream | undefined;
  private lastClaim: Claim | undefined;
  /** What a person has given, until the run says when it has landed. */
  private readonly giving: string[] = [];
  private landed = 0;

  constructor(
    readonly setup: Setup,
    readonly snapshot: Snapshot,
    readonly history = new History(),
  ) {
    for (const event of snapshot.bests) history.addEvent(event);
  }

  /** If this fails, the connection's earlier run goes on. */
  static async start(connection: Connection, setup: Setup, pacing: Pacing, waiting?: Waiting): Promise<Run> {
    const stream = new Stream(connection);
    return Run.following(stream, await stream.open({ type: "start", ...setup, ...pacing }, waiting), setup);
  }

  /** Runs at full speed with nothing to see, and returns the end. */
  static async quietly(connection: Connection, setup: Setup, waiting: Waiting): Promise<Finish> {
    const run = await Run.start(connection, setup, { paused: false, pace: 0, quiet: true }, waiting);
    return new Promise((resolve, reject) => {
      run.onEnd = (error): void =>
        run.finish && !run.finish.reason
          ? resolve(run.finish)
          : reject(new Error(error ?? `The run was cut short: ${run.finish?.reason}.`));
    });
  }

  static async resume(connection: Connection, { landed, ...claim }: Ticket): Promise<Run> {
    const stream = new Stream(connection);
    const snapshot = await stream.open({ type: "resume", ...claim });
    if (!snapshot.setup) throw new Error("The backend did not say what it is running.");
    return Object.assign(Run.following(stream, snapshot, snapshot.setup), { landed });
  }

  /** Snapshots go into recordings, so the key stays with the stream. */
  private static following(stream: Stream, { key, setup: _, pacing, ...snapshot }: Snapshot, setup: Setup): Run {
    const run = new Run(structuredClone(setup), snapshot);
    run.stream = stream;
    stream.listener = (message, text): void => run.receive(message, text);
    stream.onCut = (cut): void => run.onCut(cut);
    return run;
  }

  get live(): boolean {
    return this.stream !== undefined;
  }

  /** Whether someone else controls it. */
  get attended(): boolean {
    return false;
  }

  /** Whether this page can have its instance read, to score and list solutions. */
  get readable(): boolean {
    return true;
  }

  /** The thread that stands for whoever controls the run. Those after it are visitors. */
  get hand(): number {
    return this.snapshot.team.members.length + 1;
  }

  /** Only a run on a backend has one. It outlasts a finish, which the backend keeps for a while. */
  get ticket(): Ticket | undefined {
    const claim = this.stream?.claim ?? this.lastClaim;
    return claim && { ...claim, landed: this.landed };
  }

  outlivePage(): void {
    if (this.stream) this.stream.outlivesPage = true;
  }

  /** The input without the settings that are meant for this team, which another would not know. */
  get inputForAnyTeam(): Input {
    const { input } = this.setup;
    const knobs = [...this.snapshot.knobs, ...(this.snapshot.memoryKnobs ?? [])].flatMap((list) => list ?? []);
    const own = new Set(["members", ...knobs.map(({ name }) => name)]);
    return {
      ...input,
      settings: Object.fromEntries(Object.entries(input.settings ?? {}).filter(([name]) => !own.has(name))),
    };
  }

  receive(message: Message, text: string): void {
    if (message.type === "events") {
      for (const event of message.events) {
        this.history.addEvent(event);
        if (event.kind === "gift" && event.thread === this.hand) this.stamp(event.elapsed);
      }
    } else if (message.type === "frame") {
      this.onMoment(this.history.addFrame(message.frame, text));
    } else if (message.type === "finish" || message.type === "error") {
      if (message.type === "finish") [this.finish, this.lastClaim] = [message.finish, this.stream?.claim];
      this.unlink();
      this.onEnd(message.type === "error" ? message.error : undefined);
    }
  }

  backdrops(moment: Moment | undefined): Scene[] {
    return (moment && this.history.frameOf(moment).backdrops) ?? this.snapshot.backdrops;
  }

  pace(pacing: Pacing): void {
    this.stream?.send({ type: "pace", run: this.snapshot.run, ...pacing });
  }

  give(data: string): void {
    this.giving.push(data);
    this.stream?.send({ type: "give", run: this.snapshot.run, solutions: [data] });
  }

  /** Ends the search early. Its finish follows. */
  stop(): void {
    this.stream?.send({ type: "stop", run: this.snapshot.run });
  }

  /** Ends the search, and hears no more of it. */
  drop(): void {
    this.stop();
    this.unlink();
  }

  private unlink(): void {
    this.stream?.close();
    this.stream = undefined;
  }

  /** Notes when a gift has landed, so that the setup replays it. */
  private stamp(at: number): void {
    const { options } = this.setup;
    const planned = options.gifts?.[this.landed];
    const data = planned && planned.at <= at ? undefined : this.giving.shift();
    if (data) options.gifts = (options.gifts ?? []).toSpliced(this.landed, 0, { at, data });
    this.landed++;
  }
}
