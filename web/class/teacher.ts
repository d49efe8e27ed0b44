import { attempt, button, byId, make, report, setText } from "../dom";
import { number, sentence } from "../format";
import type { Moment } from "../history";
import type { Backend } from "../line/backend";
import { type Connection, Refusal } from "../line/connection";
import type { Claim } from "../line/stream";
import { withoutToken } from "../line/tokens";
import { Notice } from "../notice";
import type { Follower } from "../player";
import type { Class } from "../protocol";
import type { Run } from "../run";
import { showDialog } from "../screen";
import type { Studio } from "../studio";
import { howToGetABackend, invitation, reminder } from "./invitation";
import { Scoreboard } from "./scoreboard";

/** At the usual speed there would be little left to improve by the time that the first phone is in. */
const CLASS_SPEED = "0.25";
const CHECK_MS = 3000;

/** The page's address with nothing of this run in it, and above all no token. */
function addressForStudents(backend: string | null): string {
  const url = new URL(location.pathname, location.href);
  if (backend) url.searchParams.set("backend", withoutToken(backend));
  return url.href;
}

/** The teacher's side of a class: it opens one on the run's backend, and shows the way in and the board. */
export class Teacher implements Follower {
  private readonly board: Scoreboard;
  private readonly attendance = make("p", "attendance");
  private readonly elsewhere = new Notice([button("Run it for the class", () => this.makeRunLast())]);
  /** The class, and the connection that last had news of it. */
  private open: { state: Class; line: Connection } | undefined;
  /** The last run on the backend, to which the class belongs. */
  private claim: Claim | undefined;

  constructor(private readonly studio: Studio) {
    const { backend } = studio.places;
    this.board = new Scoreboard(studio.player, (student) => this.open?.line.send({ type: "dismiss", student }));
    byId("class").onclick = attempt(() => (this.open ? this.invite() : this.start(backend)));
    if (!backend) return;
    backend.onClass = (news): void => this.hear(news, backend.connect());
    setInterval(() => this.open?.line.closed && this.recover(backend), CHECK_MS);
  }

  begin({ ticket }: Run): void {
    byId<HTMLButtonElement>("class").disabled = false;
    if (ticket) this.claim = { run: ticket.run, key: ticket.key };
    if (this.open && !ticket) this.elsewhere.show("The class cannot see this run, as it is not on the backend.");
    else this.elsewhere.hide();
  }

  show(moment: Moment): void {
    this.board.show(moment);
  }

  private async start(backend: Backend | undefined): Promise<void> {
    if (!backend) return showDialog("Class", ...howToGetABackend("This page has none."));
    try {
      await backend.connect().ready;
    } catch (error) {
      const refused = error instanceof Refusal && error.code !== "lost";
      const reason = refused ? sentence(error.message) : `The one at ${backend.home.host} does not answer.`;
      return showDialog("Class", ...howToGetABackend(reason));
    }
    await this.makeRunLast();
    // Asked for a token, or put in a queue, the teacher may have chosen the browser after all.
    if (!this.studio.player.run?.ticket) return;
    await this.teach(backend.connect());
    await this.invite();
  }

  /** Starts the run again, endless and slowly on the backend, unless it is there and has a long way to go. */
  private async makeRunLast(): Promise<void> {
    const { player, controls } = this.studio;
    const [{ run }, speed] = [player, byId<HTMLSelectElement>("speed")];
    controls.where.value = "backend";
    if (!run || (run.live && run.ticket && controls.length.value !== "1")) return;
    controls.length.value = "endless";
    if (player.speed > Number(CLASS_SPEED)) {
      speed.value = CLASS_SPEED;
      speed.dispatchEvent(new Event("change"));
    }
    const { gifts, ...options } = run.setup.options;
    const setup = { input: run.setup.input, options: { ...options, budget: controls.budget(player.usualWork) } };
    await this.studio.start(setup, player.paused && !player.finished, 0, run.snapshot.instance);
  }

  private teach(connection: Connection): Promise<Class> {
    return connection.ask({ type: "teach", address: addressForStudents(this.studio.address.get("backend")) }, "class");
  }

  private async invite(): Promise<void> {
    if (!this.open) return;
    const afresh = button("Start afresh", () => {
      byId<HTMLDialogElement>("dialog").close();
      return this.studio.replay(false);
    });
    const end = button("End the class", () => this.open?.line.send({ type: "dismiss" }));
    await showDialog("Join the search", invitation(this.open.state, this.attendance, [afresh, end]));
  }

  private hear(state: Class, line: Connection): void {
    if (state.closed) {
      this.close();
      return;
    }
    if (state.link !== this.open?.state.link) byId("door").replaceChildren(reminder(state, () => this.invite()));
    this.open = { state, line };
    this.board.update(state);
    setText(this.attendance, `${number(state.watching)} watching, ${number(state.students?.length ?? 0)} taking part`);
  }

  private close(): void {
    this.open = undefined;
    this.board.hide();
    this.elsewhere.hide();
    if (this.attendance.isConnected) byId<HTMLDialogElement>("dialog").close();
  }

  /** A class comes back with its run. A live run sees to that by itself, but one that has ended does not. */
  private async recover(backend: Backend): Promise<void> {
    const [connection, before] = [backend.connect(), this.open?.state.id];
    try {
      await connection.ready;
      const { run } = this.studio.player;
      if (connection.runs === 0 && run?.live && run.ticket) return;
      if (connection.runs === 0 && this.claim) await connection.ask({ type: "resume", ...this.claim }, "snapshot");
      if ((await this.teach(connection)).id !== before)
        report("The class was lost with the connection. This is a new one: show the students its link.");
    } catch {
      if (connection.closed) return; // the next check tries again
      this.close();
      report("The backend no longer has the class. Choose Class to open another.");
    }
  }
}
