import { isBundled } from "../assets";
import { isKept } from "../offline";
import { type Class, type Problem, VERSION } from "../protocol";
import { Connection } from "./connection";
import { backendAt, tokenFor } from "./tokens";

const [DISCOVERY_MS, CATALOGUE_MS, PATIENCE_MS] = [2000, 5000, 15_000];

/** A backend, and the connection to it. That is made on first use, and again after it fails. */
export class Backend {
  /** Hears the news of a class, on whichever connection it comes. */
  onClass: (news: Class) => void = () => {};

  private connection: Connection | undefined;
  private left = false;

  /** Its token is the one that was given for home. */
  private constructor(
    readonly home: URL,
    private readonly socket: URL,
  ) {
    socket.protocol = socket.protocol.replace("http", "ws");
  }

  /** Takes a backend's address, or else asks the page's own host where its websocket is. */
  static async discover(address: string | null): Promise<Backend | undefined> {
    if (address) {
      const home = backendAt(address);
      if (!home) throw new Error(`The backend “${address.split("?")[0]}” is not an address.`);
      return new Backend(home, new URL(home.protocol.startsWith("ws") ? home : "ws", home));
    }
    if (isBundled()) return undefined;
    try {
      const reply = await fetch("backend.json", isKept() ? { signal: AbortSignal.timeout(DISCOVERY_MS) } : {});
      const [{ websocket }, home] = [(await reply.json()) as { websocket: string | null }, new URL(document.baseURI)];
      return websocket ? new Backend(home, new URL(websocket, home)) : undefined;
    } catch {
      return undefined;
    }
  }

  another(): Backend {
    return new Backend(this.home, this.socket);
  }

  /** Returns none if it does not answer soon. Most pages never run anything here, so this keeps no connection. */
  async problems(): Promise<Problem[]> {
    const connection = this.another().connect();
    const impatience = setTimeout(() => connection.close(), CATALOGUE_MS);
    const problems = await connection.ready.catch(() => []);
    clearTimeout(impatience);
    connection.close();
    return problems;
  }

  connect(): Connection {
    if (this.connection && !this.connection.closed) return this.connection;
    this.connection = new Connection(
      (receive, fail) => {
        const socket = new WebSocket(this.socket);
        // A script cannot see the websocket's own pings, and a network that drops tells nobody.
        let [greeted, silences] = [false, 0];
        const watch = setInterval(() => {
          if (!greeted) fail("The backend does not answer.");
          else if (socket.bufferedAmount > 0) silences = 0;
          else if (++silences === 2) socket.send(JSON.stringify({ v: VERSION, type: "ping" }));
          else if (silences > 3) fail("The connection to the backend was lost.");
        }, PATIENCE_MS);
        socket.onmessage = ({ data }: MessageEvent<string>): void => {
          [greeted, silences] = [true, 0];
          receive(data);
        };
        socket.onclose = ({ reason }): void =>
          fail(`The connection to the backend was lost${reason && `: ${reason}`}.`);
        return {
          send: (command) => socket.send(JSON.stringify({ ...command, token: tokenFor(this.home) })),
          close: () => {
            clearInterval(watch);
            socket.close();
          },
        };
      },
      () => (this.left ? undefined : this.connect()),
    );
    this.connection.onClass = (news): void => this.onClass(news);
    return this.connection;
  }

  close(): void {
    this.left = true;
    this.connection?.close();
  }
}
