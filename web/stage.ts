import type { Address } from "./address";
import { attempt, button, byId, setText } from "./dom";
import type { Moment } from "./history";
import { AgreementMode } from "./modes/agreement";
import { bestMode } from "./modes/best";
import { MOST_BY_HAND } from "./modes/board";
import { EditMode } from "./modes/edit";
import { HandMode, suitsHands } from "./modes/hand";
import { LogPanel } from "./modes/log";
import type { Mode, Panel } from "./modes/mode";
import { ALONE, RacePanel } from "./modes/race";
import { StoredMode } from "./modes/stored";
import { TableMode } from "./modes/table";
import { ThreadMode } from "./modes/thread";
import { TunePanel } from "./modes/tune";
import { VisitorsPanel } from "./modes/visitors";
import type { Arrival, Follower, Player } from "./player";
import type { Input } from "./protocol";
import type { Run } from "./run";
import { NARROW, showCard } from "./screen";
import type { Studio } from "./studio";
import type { Viewer } from "./viewer";
import { backdropName } from "./views/backdrops";
import { ChartView } from "./views/chart";
import type { Picture } from "./views/picture";
import { StoryView } from "./views/story";
import { TeamView } from "./views/team";

interface Tab {
  title: string;
  open(): Mode;
  suits?(run: Run): boolean | undefined;
}

const sameInstance = ({ edits, settings, ...source }: Input = {}): string => JSON.stringify(source);

/** Shows the player's moment: in the large picture, in the team or the panel that stands in for it, and on the chart. */
export class Stage implements Follower {
  private readonly player: Player;
  private readonly tabs: Record<string, Tab>;
  private mode: Mode;
  private panel: Panel | undefined;
  private views: { team: TeamView; chart: ChartView; story: StoryView } | undefined;
  private input: Input | undefined;
  private epoch = 0;
  /** The control that opened the panel gets the focus back. */
  private opener: Element | null = null;

  constructor(
    readonly studio: Studio,
    private readonly viewer: Viewer,
    readonly picture: Picture,
    readonly hand = new HandMode(studio, picture),
  ) {
    const { player } = studio;
    [this.player, this.mode] = [player, bestMode(player)];
    this.tabs = {
      solution: { title: "Solution", open: () => bestMode(player) },
      agreement: { title: innerWidth < NARROW ? "Agreement" : "What they agree on", open: () => new AgreementMode() },
      edit: {
        title: "Edit",
        open: () => new EditMode(studio, picture),
        suits: ({ attended, snapshot: { instance } }) =>
          !attended && instance.editable && instance.size <= MOST_BY_HAND,
      },
      hand: { title: "Your turn", open: () => this.hand, suits: suitsHands },
      table: {
        title: "Table",
        open: () => new TableMode(studio, () => picture.redraw()),
        suits: (run) => run.readable,
      },
    };
    const buttons = Object.entries(this.tabs).map(([name, { title }]) =>
      Object.assign(
        button(title, () => this.choose(name), "plain"),
        { name },
      ),
    );
    byId("modes").replaceChildren(...buttons);
    this.choose("solution");
    byId("close").onclick = (): void => this.close();
    byId("tune").onclick = (): void => this.open(() => new TunePanel(studio));
    byId("log").onclick = (): void => this.open(() => new LogPanel(player));
    const compare = byId<HTMLInputElement>("compare");
    compare.onchange = attempt(() => (compare.checked ? this.race(ALONE, true) : this.close()));
    addEventListener(
      "keydown",
      ({ key }) => key === "Escape" && !document.querySelector("dialog[open]") && this.close(),
    );
    addEventListener("card", () => this.repaint());
  }

  get rival(): Run | undefined {
    return this.panel instanceof RacePanel ? this.panel.rival : undefined;
  }

  /** The settings that would open what is open now. */
  get arrangement(): Record<string, string> {
    const { panel } = this;
    const show = byId("modes").querySelector<HTMLButtonElement>("[aria-pressed=true]")?.name ?? "solution";
    return {
      ...(show !== "solution" && { show }),
      ...(panel instanceof ThreadMode && { thread: String(panel.thread), ...(panel.diagnosing && { show: "radar" }) }),
      ...(panel instanceof RacePanel && { compare: panel.wanted }),
    };
  }

  /** Opens what the address asks for, once there is a run. */
  async arrange(address: Address): Promise<void> {
    const [show, thread] = [
      address.choice("show", [...Object.keys(this.tabs), "log", "tune", "radar"]),
      address.number("thread", 1),
    ];
    if (show === "log" || show === "tune") byId(show).click();
    else if (show) this.choose(show);
    if (thread || show === "radar") this.inspect(thread);
    if (show === "radar" && this.panel instanceof ThreadMode) this.panel.diagnose(true);
    if (address.flag("compare")) await this.race(address.get("compare") || ALONE, false);
  }

  choose(name: string): void {
    const [tab, instance] = [this.tabs[name], this.player.run?.snapshot.instance];
    if (!tab) return;
    if (this.panel === (this.mode as Follower)) this.close();
    this.use(tab.open(), name);
    if (instance && this.player.run) this.mode.begin?.(this.player.run);
  }

  /** Selects a thread, unless one is selected already and any will do. */
  inspect(thread?: number): void {
    if (thread || !(this.panel instanceof ThreadMode)) this.examine(new ThreadMode(this, this.player, thread ?? 1));
  }

  close(): void {
    const { panel, opener } = this;
    const focused = byId("side").contains(document.activeElement);
    if (!panel) return;
    this.setPanel(undefined);
    if (panel === (this.mode as Follower)) this.choose("solution");
    this.repaint();
    if (focused) (opener instanceof HTMLElement && opener.isConnected ? opener : byId("tune")).focus();
  }

  /** Has the checkbox say what it compares with. */
  nameRace(otherTeam: boolean): void {
    const single = this.player.run?.snapshot.team.members.length === 1;
    setText(byId("compare-name"), otherTeam || single ? "Race another team" : "Compare with working alone");
  }

  redrawChart(): void {
    this.views?.chart.draw();
  }

  begin(run: Run): void {
    const { instance, backdrops } = run.snapshot;
    this.picture.introduce(instance, backdrops, sameInstance(run.setup.input) === sameInstance(this.input));
    [this.input, this.epoch] = [run.setup.input, 0];
    this.viewer.setBackdrop(backdropName(0), backdrops[0] ?? {});
    const select = {
      thread: (n: number) => this.inspect(n),
      entry: (e: ConstructorParameters<typeof StoredMode>[2]) => this.examine(new StoredMode(this, run, e)),
      visitors: () => this.open(() => new VisitorsPanel(this.player)),
    };
    this.views = {
      team: new TeamView(this.viewer, run, select),
      chart: new ChartView(this.viewer, run, () => this.rival),
      story: new StoryView(run),
    };
    for (const tab of byId("modes").querySelectorAll("button")) {
      tab.hidden = Boolean(this.tabs[tab.name]?.suits) && !this.tabs[tab.name]?.suits?.(run);
      if (tab.hidden && tab.ariaPressed === "true") this.choose("solution");
    }
    const choices = Boolean(instance.alternatives?.length || instance.settings?.length);
    byId("reconsider").hidden = !choices || !run.setup.input.data;
    this.nameRace(false);
    for (const follower of this.guests) follower.begin?.(run);
    this.picture.redraw();
  }

  show(moment: Moment, arrival: Arrival): void {
    const { run } = this.player;
    if (!run) return;
    const { sight } = this.picture;
    sight.frame = run.history.frameOf(moment);
    if (sight.frame.epoch !== this.epoch) {
      [this.epoch, sight.backdrops] = [sight.frame.epoch, run.backdrops(moment)];
      this.viewer.setBackdrop(backdropName(0), sight.backdrops[0] ?? {});
    }
    for (const follower of [...Object.values(this.views ?? {}), ...this.guests]) follower.show?.(moment, arrival);
    this.picture.redraw();
  }

  end(run: Run): void {
    for (const follower of [this.views?.story, ...this.guests]) follower?.end?.(run);
    this.picture.redraw();
  }

  paced(): void {
    this.panel?.paced?.();
  }

  private get guests(): Set<Follower> {
    return new Set([this.mode, ...(this.panel ? [this.panel] : [])]);
  }

  /** A race starts from the beginning, so that both sides are seen over the same work. */
  private async race(rival: string, restart: boolean): Promise<void> {
    this.open(() => new RacePanel(this.studio, this, this.viewer, rival), !restart);
    byId<HTMLInputElement>("compare").checked = true;
    if (restart) await this.studio.replay(false);
  }

  private examine(subject: Mode & Panel): void {
    this.open(() => subject);
    this.use(subject);
  }

  private use(mode: Mode, tab?: string): void {
    this.mode = mode;
    for (const other of byId("modes").querySelectorAll("button")) other.ariaPressed = String(other.name === tab);
    this.picture.use(mode);
  }

  private open(create: () => Panel, begin = true): void {
    const { run, moment } = this.player;
    const fromTeam = byId("team-view").contains(document.activeElement);
    this.close();
    this.opener = document.activeElement;
    const panel = create();
    this.setPanel(panel);
    if (run && begin) panel.begin?.(run);
    if (moment) panel.show?.(moment, "jumped");
    showCard("crew");
    if (fromTeam) byId("close").focus();
  }

  private setPanel(panel: Panel | undefined): void {
    this.panel?.leave?.();
    this.panel = panel;
    [byId("team-view").hidden, byId("side").hidden] = [Boolean(panel), !panel];
    setText(byId("side-title"), panel?.title ?? "");
    byId("side-body").replaceChildren(...(panel ? [panel.element] : []));
    byId("page").classList.toggle("racing", panel instanceof RacePanel);
    this.viewer.relayout();
  }

  /** Catches up the views that skip moments while they are hidden. */
  private repaint(): void {
    if (this.player.moment) this.views?.team.show(this.player.moment, "jumped");
    this.redrawChart();
    this.viewer.relayout();
  }
}
