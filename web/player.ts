import { report } from "./dom";
import type { Moment } from "./history";
import type { Pacing, StepKind } from "./protocol";
import type { Run } from "./run";

/** At speed 1, a normal run takes this long to watch. */
const SHOW_SECONDS = 45;
const REPLAY_MS = 60;
const EXCHANGES = new Set(["offer", "send", "guide", "pass", "feed", "instruct"]);

/** How the run has come to a moment: by playing, by a step while paused, or by a jump. */
export type Arrival = "played" | "stepped" | "jumped";

/** Whatever follows the player. */
export interface Follower {
  begin?(run: Run): void;
  show?(moment: Moment, arrival: Arrival): void;
  /** The run has ended, and its last moment is on screen. */
  end?(run: Run): void;
  /** It has been paused, resumed or sped up. */
  paced?(): void;
}

/** Moves through a run's time. The past is stored moments, and only the present is the search itself. */
export class Player {
  run: Run | undefined;
  moment: Moment | undefined;
  paused = false;
  /** A factor. Infinity is full speed. */
  speed = 1;
  /** The work of a normal run. */
  usualWork = 1;
  readonly followers = new Set<Follower>();

  private watched = 0;
  /** Set while nobody can see the page. */
  private resting = false;
  /** The age that the replay has reached, while the past is on screen. */
  private past: number | undefined;
  /** The age that the search is to hurry to. */
  private sought = 0;
  private timer: number | undefined;

  get pacing(): Pacing {
    const pace = Number.isFinite(this.speed) ? (this.usualWork / SHOW_SECONDS) * this.speed : 0;
    const { work = 0, open } = this.run?.setup.options.budget ?? {};
    return {
      paused: this.paused || this.resting || this.past !== undefined,
      pace,
      watch: this.watched,
      // Threads that have waited catch up after the last barrier, so the end lies just beyond the budget.
      until: Math.round(this.sought * work) + (this.sought >= 1 && !open ? 1 : 0),
    };
  }

  /** The age that the search has yet to hurry to, or 0. */
  get heading(): number {
    return this.sought > (this.run?.history.elapsed ?? 0) ? this.sought : 0;
  }

  get atPresent(): boolean {
    return this.past === undefined;
  }

  get finished(): boolean {
    return this.run?.live === false && this.atPresent;
  }

  attach(run: Run, paused: boolean, at = 0): void {
    this.run?.drop();
    this.sought = 0;
    [this.run, this.paused, this.moment, this.past] = [run, paused, undefined, undefined];
    run.onMoment = (moment): void => {
      if (this.atPresent) this.show(moment, this.paused ? "stepped" : "played");
    };
    run.onEnd = (error): void => {
      if (error) report(error);
      else if (this.atPresent) this.each((follower) => follower.end?.(run));
      this.sync();
    };
    this.each((follower) => follower.begin?.(run));
    if (at > 0 || !run.live) this.seek(at);
    else this.sync();
  }

  /** Ends the search, and keeps its history on screen. */
  drop(): void {
    this.run?.drop();
    this.sync();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.sync();
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.sync();
  }

  rest(resting: boolean): void {
    if (resting === this.resting) return;
    this.resting = resting;
    this.sync();
  }

  watch(thread: number): void {
    this.watched = thread;
    this.sync();
  }

  /** Goes to an age. Beyond the present, the search hurries there. */
  seek(elapsed: number): void {
    const { run } = this;
    if (!run) return;
    const moment = run.history.at(elapsed);
    if (moment) this.goTo(moment, "jumped");
    this.sought = elapsed <= run.history.elapsed ? 0 : elapsed;
    this.sync();
  }

  back(): void {
    [this.paused, this.sought] = [true, 0];
    const previous = this.run?.history.moments[this.index - 1];
    if (previous) this.goTo(previous, "jumped");
    this.sync();
  }

  step(kind: StepKind): void {
    const later = this.atPresent ? [] : (this.run?.history.moments.slice(this.index + 1) ?? []);
    const next =
      later.find(({ events }) => kind === "move" || events.some((e) => EXCHANGES.has(e.kind))) ?? later.at(-1);
    this.paused = true;
    if (next) this.goTo(next, "stepped");
    else this.past = undefined;
    this.sync(next ? {} : { step: kind });
  }

  private get index(): number {
    return this.run && this.moment ? this.run.history.indexOf(this.moment) : -1;
  }

  private goTo(moment: Moment, arrival: Arrival): void {
    const { run, finished } = this;
    this.past = moment === run?.history.moments.at(-1) ? undefined : moment.elapsed;
    const ends = this.finished && (!finished || !this.moment);
    if (moment !== this.moment) this.show(moment, arrival);
    if (run?.finish && ends) this.each((follower) => follower.end?.(run));
  }

  private show(moment: Moment, arrival: Arrival): void {
    this.moment = moment;
    this.each((follower) => follower.show?.(moment, arrival));
  }

  private sync(more: Partial<Pacing> = {}): void {
    this.run?.pace({ ...this.pacing, ...more });
    clearInterval(this.timer);
    if (!this.atPresent && !this.paused && !this.resting) this.timer = setInterval(() => this.replay(), REPLAY_MS);
    this.each((follower) => follower.paced?.());
  }

  private replay(): void {
    const { run, past = 0 } = this;
    if (!run) return;
    const budgets = this.usualWork / (run.setup.options.budget.work ?? this.usualWork);
    const elapsed = past + (budgets * Math.min(this.speed, 40) * REPLAY_MS) / 1000 / SHOW_SECONDS;
    const moment = run.history.at(elapsed);
    if (moment) this.goTo(moment, "played");
    if (this.atPresent) this.sync();
    else this.past = elapsed;
  }

  private each(call: (follower: Follower) => void): void {
    for (const follower of [...this.followers]) call(follower);
  }
}
