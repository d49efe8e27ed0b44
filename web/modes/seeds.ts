import { button, make, setText, svg } from "../dom";
import { number } from "../format";
import type { Places } from "../places";
import type { Instance, Result } from "../protocol";
import { Run, type Setup } from "../run";
import type { Studio } from "../studio";

const BATCH = 10;

/** Negative if the first result is the better. */
function compare(a: Result, b: Result, { objectives }: Instance): number {
  if (a.feasible !== b.feasible) return a.feasible ? -1 : 1;
  for (const { name, maximise } of objectives) {
    const [x = 0, y = 0] = [a.objectives[name], b.objectives[name]];
    if (Math.abs(x - y) > 1e-9 * Math.abs(x)) return maximise ? y - x : x - y;
  }
  return 0;
}

/** The sign test: how often a fair coin splits at least this unevenly. */
function chanceOfSplit(wins: number, losses: number): number {
  const tosses = wins + losses;
  let [sum, term] = [0, 0.5 ** tosses];
  for (let k = 0; k <= Math.min(wins, losses); k++) [sum, term] = [sum + term, (term * (tosses - k)) / (k + 1)];
  return Math.min(1, 2 * sum);
}

/** Runs both sides of a race from many seeds, because one run proves nothing. */
export class SeedTrial {
  private readonly start = button("", () => (this.places ? this.stop() : this.run()));
  private readonly plot = make("div", "spread");
  private readonly verdict = Object.assign(make("p", "small"), { role: "status" });
  readonly element = make("div", "trial", this.plot, make("div", "row", this.verdict, this.start));
  private race: { setups: Setup[]; names: string[]; instance: Instance } | undefined;
  private pairs: Result[][] = [];
  /** Set while it runs. */
  private places: Places | undefined;

  constructor(private readonly studio: Studio) {}

  offer(setups: Setup[], names: string[], instance: Instance): void {
    // Each seed starts from scratch, and has an end.
    const fair = setups.map(({ input, options: { start, gifts, ...options } }) => ({
      input,
      options: { ...options, budget: { ...options.budget, open: false } },
    }));
    if (JSON.stringify(fair) === JSON.stringify(this.race?.setups)) return;
    [this.race, this.pairs] = [{ setups: fair, names, instance }, []];
    this.stop();
  }

  stop(): void {
    const { places } = this;
    this.places = undefined;
    places?.close();
    this.draw();
  }

  private async run(): Promise<void> {
    const [{ race }, places] = [this, this.studio.places.another()];
    if (!race) return;
    this.places = places;
    this.draw();
    const queued = (position: number): void => setText(this.verdict, `Number ${position} in the backend’s queue…`);
    try {
      for (let left = BATCH; left > 0; left--) {
        const pair: Result[] = [];
        for (const { input, options } of race.setups) {
          const setup = { input, options: { ...options, seed: options.seed + this.pairs.length } };
          const { connection } = await places.choose(this.studio.controls.preference, input, race.instance.size);
          pair.push((await Run.quietly(connection, setup, { queued })).result);
        }
        this.pairs.push(pair);
        this.draw();
      }
    } catch (error) {
      if (this.places === places) throw error;
    } finally {
      if (this.places === places) this.stop();
    }
  }

  private draw(): void {
    const { pairs, race } = this;
    setText(this.start, this.places ? "Stop" : `Try ${BATCH}${pairs.length > 0 ? " more" : ""} seeds`);
    this.plot.replaceChildren(...(race && pairs.length > 0 ? this.spread(race.names) : []));
    if (!race || pairs.length === 0) {
      setText(this.verdict, this.places ? "Running the first seed…" : "One run can be luck.");
      return;
    }
    const outcomes = pairs.map(([a, b]) => (a && b ? compare(a, b, race.instance) : 0));
    const [wins, losses] = [outcomes.filter((o) => o < 0).length, outcomes.filter((o) => o > 0).length];
    const chance = chanceOfSplit(wins, losses);
    const odds = `Luck alone gives such a split ${chance < 0.01 ? "under 1" : Math.round(100 * chance)}% of the time`;
    const score = `${race.names[0]} wins ${wins}, ties ${pairs.length - wins - losses} and loses ${losses}.`;
    const [first, ...later] = race.instance.objectives;
    const order = later.length > 0 ? ` The dots show ${later.at(-1)?.name}, but ${first?.name} count first.` : "";
    setText(this.verdict, `${score} ${odds}${chance < 0.05 ? "." : ", so this does not settle it."}${order}`);
  }

  /** A row of dots for each side on one scale, with a bar at its mean. */
  private spread(names: string[]): Element[] {
    const sides = names.map((_, side) => this.pairs.flatMap((pair) => (pair[side]?.feasible ? pair[side].cost : [])));
    const [low, high] = [Math.min(...sides.flat()), Math.max(...sides.flat())];
    const x = (cost: number): string => `${high > low ? (100 * (cost - low)) / (high - low) : 50}%`;
    const rows = sides.flatMap((costs, side) => {
      const mean = costs.reduce((sum, cost) => sum + cost, 0) / costs.length;
      const dots = costs.map((cost, i) => svg("circle", { cx: x(cost), cy: 8 + 3 * (i % 4), r: 4 }));
      const bar = costs.length > 0 ? [svg("line", { x1: x(mean), x2: x(mean), y1: 0, y2: 25 })] : [];
      const failed = costs.length < this.pairs.length ? `, ${this.pairs.length - costs.length} infeasible` : "";
      const summary = (costs.length > 0 ? `mean ${number(Number(mean.toPrecision(6)))}` : "no mean") + failed;
      const label = `${names[side]}: ${costs.map(number).join("; ")}`;
      return [
        make("b", "", names[side] ?? ""),
        svg("svg", { role: "img", "aria-label": label }, ...dots, ...bar),
        make("span", "small", summary),
      ];
    });
    const ends = high >= low ? [low, high].map((cost) => make("span", "", number(cost))) : [];
    return [...rows, make("span"), make("div", "row small", ...ends)];
  }
}
