import { needsBackend } from "../catalogue";
import { attempt, byId, messageOf, report, setText, showProblem } from "../dom";
import { sentence } from "../format";
import type { Moment } from "../history";
import type { Backend } from "../line/backend";
import type { Connection } from "../line/connection";
import { suitsHands } from "../modes/hand";
import { announceWait, Notice } from "../notice";
import type { Follower } from "../player";
import type { Class } from "../protocol";
import { showCard } from "../screen";
import { Stage } from "../stage";
import type { Studio } from "../studio";
import { keep, kept } from "../tab";
import type { Viewer } from "../viewer";
import type { Picture } from "../views/picture";
import { Attendance, type AttendedRun, type Attendee } from "./attendance";
import { StudentHand } from "./hand";
import { Loan } from "./loan";
import { News } from "./news";
import { suggestNickname } from "./nicknames";
import { Scoreboard } from "./scoreboard";

/** What a reloaded page needs to be the same student. */
interface Self {
  nickname: string;
  you?: Class["you"];
  /** The student's wish, which outlasts a run and a connection. */
  lending?: boolean;
}

/** A student's place in a class: the nickname, the two ways to take part, and what has come of them. */
class Seat implements Attendee, Follower {
  readonly attendance: Attendance;
  private readonly self: Self;
  private readonly field = byId<HTMLInputElement>("nickname");
  private readonly news = new News();
  private readonly notice = new Notice([]);
  private readonly board: Scoreboard;
  private run: AttendedRun | undefined;
  private loan: Loan | undefined;
  /** Its thread, as the class last had it. */
  private thread = 0;

  constructor(
    backend: Backend,
    private readonly id: string,
    private readonly studio: Studio,
  ) {
    this.self = JSON.parse(kept(`class ${id}`) ?? "null") ?? { nickname: suggestNickname() };
    this.attendance = new Attendance(backend, id, this);
    this.board = new Scoreboard(studio.player);
    this.field.value = this.self.nickname;
    this.field.onchange = attempt(() => this.rename());
    byId("lend").onclick = attempt(() => (this.self.lending ? this.stopLending() : this.lend()));
    this.remember();
  }

  get key(): string | undefined {
    return this.self.you?.key;
  }

  arrive(run: AttendedRun): void {
    this.notice.hide();
    if (run !== this.run) this.studio.present(run, "Running on the teacher’s backend", false, 0);
    this.run = run;
    byId("seat").hidden = false;
    this.renewLoan();
  }

  cutOff(): void {
    this.loan?.end();
    this.notice.show(
      this.run ? "The connection to the class was lost. Reconnecting…" : "The class does not answer. Trying again…",
    );
    announceWait("Waiting for the class");
  }

  hear(state: Class): void {
    const { you } = state;
    const own = state.students?.find(({ id }) => id === you?.id);
    // The backend may have shortened or numbered it. What is being typed stays.
    if (own && this.field.value === this.self.nickname) this.field.value = own.nickname;
    Object.assign(this.self, { you, nickname: own?.nickname ?? this.self.nickname });
    this.thread = own?.thread ?? 0;
    this.remember();
    this.board.update(state);
  }

  dismissed(reason: string): void {
    this.loan?.end();
    this.self.lending = false;
    this.remember();
    byId("seat").hidden = true;
    this.notice.show(sentence(reason));
    announceWait("No class");
  }

  show(moment: Moment): void {
    const { run } = this;
    if (!run) return;
    this.board.show(moment);
    if (!this.self.you) return;
    // A frame knows of a new thread before the news of the class does.
    const visitor = run.history.frameOf(moment).visitors?.findLast(({ name }) => name === this.self.nickname);
    this.news.follow(moment.events, visitor?.thread ?? this.thread, run);
  }

  end(): void {
    this.renewLoan();
  }

  async offer(data: string): Promise<void> {
    showProblem("");
    const [connection, { run }] = [await this.enrolled(), this];
    if (!run?.live) throw new Error("This run is over. Offer your solution when the teacher starts the next.");
    this.news.say("Your solution is on its way. If the run is paused, it arrives when the teacher plays on.");
    byId("seat").scrollIntoView({ block: "nearest" }); // on a phone, the button is far below
    await connection.ask({ type: "offer", run: run.snapshot.run, solutions: [data] }, "offered").catch((error) => {
      this.news.say(`Your solution was not taken: ${messageOf(error)}.`);
    });
  }

  private async lend(): Promise<void> {
    showProblem("");
    await this.enrolled();
    this.self.lending = true;
    this.renewLoan();
  }

  private stopLending(): void {
    this.self.lending = false;
    this.attendance.connection?.send({ type: "leave" });
    this.renewLoan();
  }

  /** Ends any loan, makes a fresh one if that is wanted and possible, and says where things stand. */
  private renewLoan(): void {
    const [{ run }, { connection }, { lending }] = [this, this.attendance, this.self];
    this.loan?.end();
    this.remember();
    if (!run) return;
    const failed = (reason: string): void => {
      this.stopLending();
      report(sentence(`This browser has stopped searching: ${reason}`));
    };
    if (lending && connection && run.live && run.readable) this.loan = new Loan(connection, run, failed);
    setText(byId("lend"), lending ? "Stop lending" : "Lend my browser");
    byId("lend").classList.toggle("strong", !lending);
    byId<HTMLButtonElement>("lend").disabled = !lending && !run.readable;
    byId<HTMLButtonElement>("by-hand").disabled = !suitsHands(run);
    this.news.say(standing(run, lending));
  }

  private async rename(): Promise<void> {
    this.field.value = this.field.value.trim() || this.self.nickname;
    if (this.self.you) await this.enrol();
    else this.self.nickname = this.field.value;
    this.remember();
  }

  /** A student who only watches stays off the board. */
  private async enrolled(): Promise<Connection> {
    if (!this.self.you) await this.enrol();
    return this.line;
  }

  private async enrol(): Promise<void> {
    const { line } = this;
    this.self.nickname = this.field.value;
    await line.ask({ type: "enrol", nickname: this.self.nickname }, "class");
  }

  private get line(): Connection {
    const { connection } = this.attendance;
    if (!connection) throw new Error("This page is not connected to the class.");
    return connection;
  }

  private remember(): void {
    keep(`class ${this.id}`, JSON.stringify(this.self));
  }
}

function standing(run: AttendedRun, lending: boolean | undefined): string {
  if (!run.live) return `This run is over. ${lending ? "Your browser will join" : "You will see"} the teacher’s next.`;
  if (needsBackend(run.setup.input)) return "Only the backend knows this problem, so you can only watch.";
  if (!run.readable) return "This instance is too large to send to a class, so you can only watch.";
  if (lending) return "Your browser is one of the search’s threads now. Keep this page open.";
  return `You are watching. Lend your browser to the search${suitsHands(run) ? ", or offer a solution of your own" : ""}.`;
}

/** Turns the page into a student's. */
export async function attendClass(id: string, studio: Studio, viewer: Viewer, picture: Picture): Promise<void> {
  const { backend } = studio.places;
  if (!backend) throw new Error("This link is for a class, but names no backend. Ask your teacher for the link.");
  const seat = new Seat(backend, id, studio);
  const stage = new Stage(studio, viewer, picture, new StudentHand(studio, picture, (data) => seat.offer(data)));
  byId("by-hand").onclick = (): void => {
    stage.choose("hand");
    showCard("best");
  };
  studio.player.followers.add(stage).add(seat);
  setText(byId("best-note"), "Joining the class");
  seat.attendance.attend().catch(report);
}
