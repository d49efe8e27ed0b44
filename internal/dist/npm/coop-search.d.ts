/** Types for the <coop-search> element, which a script tag for coop-search.js defines. There is no value to import. */

/** A switch is on if it is present, unless it is "false". */
type Switch = boolean | "" | "true" | "false";
type Numeric = number | `${number}`;

/** The attributes, for a framework's templates. They are not properties. Changing one starts the figure anew. */
export interface CoopSearchAttributes {
  /** A name from `coopsearch list`. */
  example?: string;
  /** The address of an instance, which the host page fetches. */
  src?: string;
  /** The address of a recording. */
  recording?: string;
  /** What follows `#run=` in a link. */
  link?: string;
  /** A lesson's name, or the address of one in Markdown. A lesson takes only `theme`, and has no methods. */
  lesson?: string;
  /** What files are read as, where their content does not tell. */
  problem?: string;
  /** With `problem`, the size of a generated instance. */
  size?: Numeric;
  /** `key=value`, as `--set`; several between spaces. */
  set?: string;
  team?: string;
  seed?: Numeric;
  /** Work for each thread. A million is about a second of one native core. */
  work?: Numeric;
  /** A multiple of the work. */
  length?: 1 | 10 | "1" | "10" | "endless";
  /** The same team with no exchange between threads. */
  independent?: Switch;
  /** Play at once. Otherwise it shows the first solution and waits. */
  autoplay?: Switch;
  /** Open at this share of the work, from 0 to 1. */
  at?: Numeric;
  speed?: Numeric | "max";
  where?: "auto" | "browser" | "backend";
  /** The address of a backend, to which the run then goes. */
  backend?: string;
  /** Any of `best`, `team`, `chart` and `controls`, between spaces or commas. */
  panels?: string;
  theme?: "light" | "dark" | "auto";
  /** The thread to select, from 1. */
  thread?: Numeric;
  show?: "solution" | "agreement" | "edit" | "hand" | "table" | "log" | "tune" | "radar";
  /** `alone`, or a team to race. */
  compare?: string;
  exercise?: Switch;
  present?: Switch;
}

/** A new best solution. */
export interface Improvement {
  cost: number;
  feasible: boolean;
  /** The thread that found it, from 1. */
  thread: number;
  /** The run's age in budgets: from 0 to 1, and beyond in an endless run. */
  elapsed: number;
}

export interface Failure {
  message: string;
}

export interface Violation {
  /** A stable word for programs, such as "capacity". */
  kind: string;
  message: string;
  amount: number;
}

/** A visitor's offers that were turned away, by cause. */
export interface Dropped {
  wrong: number;
  oversized: number;
  frequent: number;
  infeasible: number;
}

/** One thread's part in a run. */
export interface ThreadResult {
  method: string;
  label: string;
  /** Tells processes apart. */
  host: string;
  offered: number;
  work: number;
  fault?: string;
  /** The method's figures about its own search. */
  measures?: Record<string, number>;
  /** The rest is only for visitors, who follow the team. */
  thread?: number;
  improved?: number;
  dropped?: Dropped;
}

/** The object that `coopsearch solve --json` prints. */
export interface Result {
  problem: string;
  /** The objective, in the file's units. */
  cost: number;
  objectives: Record<string, number>;
  feasible: boolean;
  violations: Violation[];
  /** How costs are counted. */
  convention: string;
  summary: string;
  warnings?: string[];
  assumptions?: string[];
  /** In the file's own ids. Its fields depend on the problem: `routes`, `tour` and so on. */
  solution: Record<string, unknown>;
  team: string;
  seed: number;
  independent: boolean;
  interrupted: boolean;
  threads: ThreadResult[];
  /** A cost that no solution beats, if the team has proved one. */
  bound?: number;
  /** Where objectives are equals, their values at each point of the front, and their names. */
  front?: number[][];
  criteria?: string[];
}

/** The element's own events. They do not bubble. */
export interface CoopSearchEvents {
  /** The first solution is there. */
  ready: CustomEvent<null>;
  /** At most once a frame. */
  improve: CustomEvent<Improvement>;
  finish: CustomEvent<Result>;
  error: CustomEvent<Failure>;
}

export interface CoopSearchEventMap extends Omit<HTMLElementEventMap, keyof CoopSearchEvents>, CoopSearchEvents {}

/** A call before `ready` loads the figure, and waits for it. */
export interface CoopSearchElement extends HTMLElement {
  play(): void;
  pause(): void;
  /** By default, it steps as the figure's menu says. */
  step(by?: "move" | "exchange"): void;
  /** Goes to a share of the run's work, from 0 to 1. */
  seek(at: number): void;
  reset(): void;
  /** Takes an instance's text, "example:NAME", or a file that holds an instance, a workbook or a recording. */
  load(source: string | Blob): void;

  addEventListener<Name extends keyof CoopSearchEventMap>(
    type: Name,
    listener: (this: CoopSearchElement, event: CoopSearchEventMap[Name]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof CoopSearchEventMap>(
    type: Name,
    listener: (this: CoopSearchElement, event: CoopSearchEventMap[Name]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "coop-search": CoopSearchElement;
  }
}
