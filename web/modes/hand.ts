import type { Tool } from "../camera";
import { attempt, button, make, numberField, refill, showProblem } from "../dom";
import { download, stem } from "../files";
import type { Handled, Input } from "../protocol";
import type { Run } from "../run";
import { Drawing } from "../scenes";
import type { Studio } from "../studio";
import type { Point } from "../viewer";
import type { Picture } from "../views/picture";
import { BoardKeeper, encircle, MOST_BY_HAND } from "./board";
import type { Look, Mode, Sight } from "./mode";
import { solutionTables } from "./table";

const MOST_UNDO = 500;

export const suitsHands = ({ readable, snapshot: { instance } }: Run): boolean =>
  readable && Boolean(instance.tangible) && instance.size <= MOST_BY_HAND;

/** A solution in a person's hands: they change it by pointing, and see its cost and what it breaks. */
export class HandMode implements Mode {
  readonly tools = make("div", "toolbar tall wordy");
  protected input: Input | undefined;
  protected current: Handled | undefined;
  /** The encoded solutions from before each change. */
  protected earlier: string[] = [];
  private readonly keeper: BoardKeeper;
  private held: (Point & { key: string }) | undefined;
  private pointed = "";
  private waiting = false;
  private place: Point | undefined;
  private listing: HTMLElement | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  readonly tool: Tool = {
    click: (at, reach) => {
      const thing = this.picture.nearest(this.keeper.things, at, reach);
      const place = thing ?? (this.keeper.board?.anywhere ? this.picture.locate(at) : undefined);
      attempt(() => this.touch(place, thing?.key))();
    },
  };

  constructor(
    protected readonly studio: Studio,
    private readonly picture: Picture,
  ) {
    this.keeper = new BoardKeeper(studio, () => this.refresh());
  }

  /** A person's work outlives a new run on the same instance. */
  begin({ setup: { input } }: Run): void {
    if (JSON.stringify(input) === JSON.stringify(this.input)) return;
    [this.input, this.current, this.earlier, this.held] = [input, undefined, [], undefined];
    this.waiting = !this.picture.sight.frame?.best && this.studio.address.has("at");
    attempt(() => this.take(this.first()))();
  }

  /** Opened with the page it starts blank, unless the address names a moment: then from that moment's best. */
  show(): void {
    const data = this.picture.sight.frame?.best?.data;
    if (!this.waiting || !data || this.earlier.length > 0 || this.held) return;
    this.waiting = this.studio.player.paused;
    attempt(() => this.change(() => ({ solutions: [data] }), false))();
  }

  /** Scores and shows a solution file, ours or another solver's. */
  open(file: Input): Promise<unknown> {
    return this.change(() => ({ file }));
  }

  look({ view, backdrops }: Sight): Look {
    const [{ current, held }, radius] = [this, this.picture.pixels(11)];
    if (this.input) this.keeper.follow(this.input, view);
    const backdrop = (current?.backdrops ?? backdrops)[view];
    const { cost, feasible, summary, violations = [] } = current?.verdict ?? {};
    const broken = violations.length === 1 ? "1 violation" : `${violations.length} violations`;
    const inactive = this.keeper.board && this.keeper.things.length === 0 && !this.keeper.board.anywhere;
    return {
      title: "Your solution",
      cost,
      note: current ? [feasible ? "feasible" : `not feasible yet: ${broken}`, summary].filter(Boolean).join(" · ") : "",
      caption: inactive ? "Nothing can be changed in this view." : (this.keeper.board?.hint ?? ""),
      problems: violations.map(({ message }) => message),
      backdrop,
      identity: JSON.stringify([current?.data, view, held, held && radius]),
      scene: () => {
        const drawing = new Drawing(backdrop, current?.scenes[view]);
        if (held) encircle(drawing, held, radius);
        return drawing.scene;
      },
      ...(this.listing && { instead: this.listing }),
    };
  }

  /** Replaces the solution by an encoded one, or by a blank. */
  protected take(data: string | undefined): Promise<unknown> {
    return this.change(() => ({ solutions: data === undefined ? [] : [data] }));
  }

  /** The solution to begin with on a new instance. */
  protected first(): string | undefined {
    return this.picture.sight.frame?.best?.data;
  }

  protected changed(): void {}

  protected offer(data: string): Promise<void> {
    return this.studio.give(data);
  }

  protected fileName(): string {
    return stem(this.input ?? {});
  }

  /** The controls that depend on what the solution is for. */
  protected actions(): HTMLElement[] {
    const { current } = this;
    const offer = button("Offer it to the team", () => current && this.offer(current.data), "strong");
    offer.disabled = !current?.verdict.feasible;
    offer.title = offer.disabled ? "Only a feasible solution can be offered" : "";
    return [offer, button("Copy the best", () => this.take(this.picture.sight.frame?.best?.data))];
  }

  private async touch(place: Point | undefined, key: string | undefined): Promise<void> {
    if (!place) {
      this.held = undefined;
      return this.picture.redraw();
    }
    const { x, y } = place;
    await this.change(() => {
      const touch = { view: this.keeper.view, x, y, ...(key && { key }), ...(this.held && { held: this.held.key }) };
      return { solutions: this.current ? [this.current.data] : [], touch };
    });
  }

  private undo(): Promise<unknown> {
    return this.change(() => ({ solutions: [this.earlier.pop() ?? this.current?.data ?? ""] }), false);
  }

  /** Changes wait their turn, as a quick hand is ahead of the replies. */
  private change(
    request: () => { solutions?: string[]; file?: Input; touch?: Point & { view: number } },
    undoable = true,
  ): Promise<unknown> {
    const done = this.queue.then(async () => {
      const [{ input, current }, asked] = [this, request()];
      const handled = input && (await this.studio.ask({ type: "handle", input, ...asked }, "handled"));
      if (!handled || input !== this.input) return;
      if (undoable && current && current.data !== handled.data)
        this.earlier = [...this.earlier.slice(1 - MOST_UNDO), current.data];
      // The same backdrops let a dropped edge fade.
      this.current = { ...handled, backdrops: current?.backdrops ?? handled.backdrops };
      const at = this.keeper.find(handled.held) ?? asked.touch;
      this.held = handled.held && at ? { key: handled.held, x: at.x, y: at.y } : undefined;
      if (current) showProblem("");
      this.changed();
      this.refresh();
    });
    this.queue = done.catch(() => {});
    return done;
  }

  private refresh(): void {
    const { current } = this;
    if (current) this.listing?.replaceChildren(...solutionTables(current.verdict));
    const list = button("Table", () => {
      this.listing = this.listing ? undefined : make("div", "tables");
      this.refresh();
    });
    list.ariaPressed = String(Boolean(this.listing));
    const general = [
      Object.assign(
        button("Undo", () => this.undo()),
        { disabled: this.earlier.length === 0 },
      ),
      button("Start from nothing", () => this.take(undefined)),
      button("Download", () => current && download(this.fileName() + current.extension, current.file)),
    ];
    refill(this.tools, [make("div", "", ...this.pointer(), list), make("div", "", ...this.actions(), ...general)]);
    this.picture.redraw();
  }

  /** The controls with which a keyboard points. */
  private pointer(): HTMLElement[] {
    const things = this.keeper.menu("Choose a thing", this.pointed);
    things.onchange = (): void => {
      this.pointed = things.value;
    };
    const controls = [things, button("Touch it", () => this.touch(this.keeper.find(things.value), things.value))];
    if (!this.keeper.board?.anywhere) return controls;
    this.place ??= this.keeper.freePlace();
    const { place } = this;
    const field = (axis: "x" | "y"): HTMLElement =>
      numberField(axis, Number(place[axis].toPrecision(5)), (value) => Object.assign(place, { [axis]: value }));
    return [...controls, field("x"), field("y"), button("Touch there", () => this.touch(place, undefined))];
  }
}
