import { needsBackend } from "../catalogue";
import type { Backend } from "../line/backend";
import type { Connection } from "../line/connection";
import { backOff } from "../line/stream";
import { type Class, type Message, type Snapshot, VERSION } from "../protocol";
import { Run } from "../run";

/** A teacher's run, as a student has it. It has no stream of its own, so it takes no commands. */
export class AttendedRun extends Run {
  private readonly hasFile: boolean;

  constructor({ setup, ...snapshot }: Snapshot) {
    // With its problem named, a file needs only a small solver.
    const input = { ...setup?.input, problem: snapshot.instance.problem };
    super({ input, options: setup?.options ?? { team: snapshot.team.name, seed: 0, budget: {} } }, snapshot);
    this.hasFile = setup !== undefined;
  }

  override get live(): boolean {
    return this.finish === undefined;
  }

  override get attended(): boolean {
    return true;
  }

  override get readable(): boolean {
    return this.hasFile && !needsBackend(this.setup.input);
  }
}

export interface Attendee {
  /** The key that makes it the same student as before. */
  readonly key: string | undefined;
  /** It is in the class, with a new run or, after a cut, perhaps the same one. */
  arrive(run: AttendedRun): void;
  cutOff(): void;
  hear(news: Class): void;
  dismissed(reason: string): void;
}

/** A student's line to a class. It follows the teacher from run to run, and comes back after a cut. */
export class Attendance {
  /** Unset while it is cut off. */
  connection: Connection | undefined;
  private run: AttendedRun | undefined;
  private seq = 0;
  private over = false;

  constructor(
    private readonly backend: Backend,
    private readonly id: string,
    private readonly attendee: Attendee,
  ) {
    backend.onClass = (news): void => (news.closed ? this.end(news.closed) : attendee.hear(news));
  }

  /** Resolves when the class is over. */
  async attend(): Promise<void> {
    const STEADY_MS = 10_000;
    for (let tries = 0; !this.over; tries++) {
      const [connection, began] = [this.backend.connect(), performance.now()];
      await connection.ready.then(
        () => this.follow(connection),
        () => {},
      );
      this.connection = undefined;
      connection.close();
      if (this.over) return;
      this.attendee.cutOff();
      if (performance.now() - began > STEADY_MS) tries = 0;
      await backOff(tries);
    }
  }

  /** Resolves when the stream breaks. */
  private follow(connection: Connection): Promise<void> {
    const { key } = this.attendee;
    return new Promise((resolve) => {
      connection.request({ type: "attend", class: this.id, ...(key && { key }) }, (message, text) => {
        if (message.type !== "error") {
          this.connection = connection;
          return this.receive(message, text);
        }
        if (message.code === "gone") this.end(message.error);
        resolve();
      });
    });
  }

  private receive(message: Message, text: string): void {
    if (message.type === "snapshot") this.begin(message.snapshot);
    else if (this.run?.live) this.run.receive(message, text);
    if (message.type === "events") this.seq = message.events.at(-1)?.seq ?? this.seq;
  }

  private begin(snapshot: Snapshot): void {
    if (this.run?.snapshot.run !== snapshot.run) this.run = new AttendedRun(snapshot);
    // The bests stand in for the events that it has missed.
    else this.run.receive({ v: VERSION, type: "events", events: snapshot.bests.filter((e) => e.seq > this.seq) }, "");
    this.seq = snapshot.seq;
    this.attendee.arrive(this.run);
  }

  private end(reason: string): void {
    if (this.over) return;
    this.over = true;
    this.attendee.dismissed(reason);
    this.backend.close();
  }
}
