import {
  type Class,
  type Command,
  type Failure,
  type Message,
  type Payloads,
  type Problem,
  VERSION,
} from "../protocol";

/** Gets each message, with the text that it came as. */
export type Listener = (message: Message, text: string) => void;

interface Transport {
  send(command: Command & { v: number; ref: number }): void;
  close(): void;
}

/** An error message, as an exception. */
export class Refusal extends Error {
  readonly code: Failure["code"];
  readonly needs: Failure["needs"];

  constructor({ error, code, needs }: Failure) {
    super(error);
    [this.code, this.needs] = [code, needs];
  }
}

/** A line to whatever runs searches. Workers and the backend differ only in the transport. */
export class Connection {
  /** Gives the problems that the other end knows. It is rejected if the connection fails before that has greeted. */
  readonly ready: Promise<Problem[]>;
  closed = false;
  /** How many runs it has been asked for. It holds only the last. */
  runs = 0;
  /** Hears that a command with no reply came too fast, and was ignored. */
  onHaste: () => void = () => {};
  /** Hears all news of its class, asked for or not. */
  onClass: (news: Class) => void = () => {};

  private readonly listeners = new Map<number, Listener>();
  private readonly transport: Transport;
  private lastRef = 0;

  /** Where runs outlive their connection, reopen gives another, unless the page has left that place. */
  constructor(
    open: (receive: (text: string) => void, fail: (reason: string) => void) => Transport,
    readonly reopen?: () => Connection | undefined,
  ) {
    const HELLO_REF = 0;
    this.ready = new Promise((resolve, reject) => {
      this.listeners.set(HELLO_REF, (message) => {
        if (message.type === "hello") resolve(message.hello.problems);
        else if (message.type === "error" && message.code === "rate") this.onHaste();
        else if (message.type === "error") reject(new Refusal(message));
      });
    });
    this.ready.catch(() => {}); // requests hear of it too
    this.transport = open(
      (text) => {
        const message = JSON.parse(text) as Message;
        if (message.type === "class") this.onClass(message.class);
        this.listeners.get(message.ref ?? HELLO_REF)?.(message, text);
      },
      (error) => this.fail({ error, code: "lost" }),
    );
  }

  send(command: Command, ref = 0): void {
    if (command.type === "start" || command.type === "resume") this.runs++;
    if (!this.closed) this.transport.send({ v: VERSION, ref, ...command });
  }

  /** Sends a command, and passes on its replies until the function that it returns is called. */
  request(command: Command, listener: Listener): () => void {
    const ref = ++this.lastRef;
    this.listeners.set(ref, listener);
    if (this.closed)
      queueMicrotask(() =>
        listener({ v: VERSION, type: "error", error: "The connection is closed.", code: "lost" }, ""),
      );
    this.send(command, ref);
    return () => this.listeners.delete(ref);
  }

  /** Sends a command that has one reply. */
  async ask<Type extends keyof Payloads>(command: Command, type: Type): Promise<Payloads[Type]> {
    await this.ready;
    return new Promise((resolve, reject) => {
      const done = this.request(command, (message) => {
        done();
        if (message.type === "error") reject(new Refusal(message));
        else resolve((message as unknown as Payloads)[type]);
      });
    });
  }

  close(): void {
    this.fail({ error: "The connection is closed." });
  }

  private fail(failure: Failure): void {
    if (this.closed) return;
    this.closed = true;
    this.transport.close();
    for (const listener of this.listeners.values()) listener({ v: VERSION, type: "error", ...failure }, "");
  }
}
