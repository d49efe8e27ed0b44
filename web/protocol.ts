/** The messages of internal/protocol, as far as the page reads them. docs/protocol.md describes them. */

export const VERSION = 1;

export interface Input {
  name?: string;
  /** The file's bytes in base64, as all bytes are. */
  data?: string;
  example?: string;
  problem?: string;
  settings?: Record<string, string>;
  generate?: { seed: number; size?: number };
  edits?: Edit[];
}

export interface RunOptions {
  team: string;
  custom?: Team;
  seed: number;
  budget: { work?: number; open?: boolean };
  independent?: boolean;
  start?: string[];
  gifts?: { at: number; data: string }[];
}

export type StepKind = "move" | "exchange";

export interface Pacing {
  paused: boolean;
  /** Work for each thread in a second, or zero for full speed. */
  pace: number;
  watch?: number;
  step?: StepKind;
  until?: number;
  quiet?: boolean;
}

export type Command =
  | { type: "inspect"; input: Input }
  | { type: "survey"; input: Input; view: number }
  | { type: "handle"; input: Input; solutions?: string[]; file?: Input; touch?: Touch; format?: Format }
  | { type: "edit"; input: Input; edit: Edit; solutions: string[] }
  | ({ type: "start"; input: Input; options: RunOptions } & Pacing)
  | ({ type: "pace"; run: string } & Pacing)
  | { type: "give"; run: string; solutions: string[] }
  | { type: "analyze"; input: Input; options: RunOptions; samples: number }
  | { type: "stop"; run?: string }
  | { type: "resume"; run: string; key: string; seq?: number }
  | { type: "teach"; address: string }
  | { type: "dismiss"; student?: Student["id"] }
  | { type: "attend"; class: string; key?: string }
  | { type: "enrol"; nickname: string }
  | { type: "offer"; run: string; solutions: string[] }
  | { type: "report"; run: string; report: Report }
  | { type: "leave" };

export type Format = "csv" | "geojson";

/** The payload of each type of message. */
export interface Payloads {
  hello: { problems: Problem[] };
  instance: Instance;
  board: Board;
  handled: Handled;
  edited: { instance: Instance; solutions: string[] };
  /** The page only hands it on to wasm/files. */
  survey: object;
  queued: { position: number };
  snapshot: Snapshot;
  events: RunEvent[];
  frame: Frame;
  finish: Finish;
  class: Class;
  offered: undefined;
  /** The page only hands it on to the worker that it lends. */
  turn: object;
}

/** What a lent worker has to tell the backend, as far as the page reads it. */
export interface Report {
  done?: boolean;
  fault?: string;
}

/** The offers from outside that were turned away, by cause. */
export type Dropped = Partial<Record<"wrong" | "oversized" | "frequent" | "infeasible", number>>;

/** What someone from outside has given to the current run. */
export interface Tally {
  /** Zero for a student who has not acted yet. */
  thread: number;
  present: boolean;
  offered: number;
  improved: number;
  dropped: Dropped;
}

export interface Student extends Tally {
  id: number;
  nickname: string;
  lending: boolean;
}

/** A thread from outside the team: a student, or a cluster's worker. */
export interface Visitor extends Tally {
  name: string;
  searching: boolean;
  method?: string;
  status?: string;
  work: number;
  /** Its best so far. */
  cost?: number;
}

export interface Class {
  id: string;
  link?: string;
  /** Rows of "0" and "1". */
  qr?: string[];
  /** Why other devices cannot use the link. */
  why?: string;
  watching: number;
  students: Student[] | null;
  you?: { id: Student["id"]; key: string };
  /** Why the class is over for this page. */
  closed?: string;
}

export interface Failure {
  error: string;
  /** "lost" is the page's own, for a connection that has dropped. */
  code?: "token" | "limit" | "rate" | "gone" | "shutdown" | "needs" | "lost";
  needs?: { problem: string; alternatives?: string[] | null; settings: Question[] };
}

/** Asks for a value that a file leaves out. */
export interface Question {
  name: string;
  question: string;
  suggestion?: string;
}

export type Message = { v: number; ref?: number } & (
  | { [Type in keyof Payloads]: { type: Type } & Pick<Payloads, Type> }[keyof Payloads]
  | ({ type: "error" } & Failure)
);

export interface Field {
  name: string;
  value: number;
}

export interface Thing {
  key: string;
  name: string;
  x: number;
  y: number;
  fields?: Field[];
  movable?: boolean;
  deletable?: boolean;
  pinnable?: boolean;
}

export interface Board {
  things: Thing[] | null;
  hint: string;
  anywhere?: boolean;
  adds?: string[];
  fields?: Field[];
  pinsArcs?: boolean;
  rules?: Edit[];
}

export interface Touch {
  view: number;
  held?: string;
  key?: string;
  x: number;
  y: number;
}

export interface Edit {
  op: "add" | "move" | "delete" | "set" | "pin" | "forbid" | "free";
  view?: number;
  key?: string;
  to?: string;
  name?: string;
  value?: number;
  x?: number;
  y?: number;
}

export interface Handled {
  data: string;
  held?: string;
  verdict: Verdict;
  backdrops: Scene[];
  scenes: Scene[];
  file: string;
  extension: string;
}

interface Titled {
  name: string;
  title: string;
}

export interface Problem {
  name: string;
  about?: string;
  teams: (Titled & { members: number; effort: number })[];
  examples: Titled[];
}

export interface Instance {
  problem: string;
  summary: string;
  size: number;
  convention: string;
  objectives: { name: string; maximise?: boolean }[];
  pareto?: boolean;
  changing?: boolean;
  views: string[];
  warnings?: string[];
  assumptions?: string[];
  /** The other problems that the same file can be read as. */
  alternatives?: string[] | null;
  /** The reader's own. */
  settings?: Knob[];
  formats?: Format[] | null;
  impossible?: { message: string }[];
  work: number;
  teams: string[];
  recruits: Member[] | null;
  tangible?: boolean;
  editable?: boolean;
}

export type Params = Record<string, string | number>;

export interface Member {
  method: string;
  label?: string;
  params?: Params;
  memory?: string;
  sources?: string[];
  neighbours?: number[];
  at?: [column: number, row: number];
}

export interface Knob {
  name: string;
  value: string;
  least?: number;
  most?: number;
  whole?: boolean;
  options?: string[];
}

export interface Team {
  name: string;
  members: Member[];
  memories?: MemorySpec[];
  elastic?: boolean;
}

export interface MemorySpec {
  name: string;
  size: number;
  ranking?: string;
  policy?: string;
  guide?: string;
  params?: Params;
  feeds?: string[];
  watches?: string[];
}

export interface Snapshot {
  run: string;
  instance: Instance;
  team: Team;
  roster: Team;
  knobs: (Knob[] | null)[];
  /** Those of each of the roster's memories, with its size first, and the parts that a memory can have. */
  memoryKnobs?: Knob[][] | null;
  parts?: { rankings: string[]; policies: string[]; guides: string[] };
  independent: boolean;
  backdrops: Scene[];
  seq: number;
  bests: RunEvent[];
  /** Only a run's owner gets its key, and a reloaded page its setup and pacing. Students get the setup too. */
  key?: string;
  setup?: { input: Input; options: RunOptions };
  pacing?: Pacing;
}

export interface Summary {
  id: number;
  maker: number;
  parents?: number[];
  cost: number;
  feasible: boolean;
  note?: string;
}

export interface RunEvent {
  seq: number;
  kind: string;
  elapsed: number;
  thread?: number;
  memory?: number;
  to?: number;
  solution?: Summary;
  outcome?: "stored" | "duplicate" | "rejected";
  text?: string;
  bound?: number;
  move?: Move;
}

export interface Move {
  name: string;
  delta: number;
  accepted: boolean;
}

export interface Table {
  title: string;
  columns?: string[];
  rows: string[][] | null;
  chosen?: number;
}

export interface Insight {
  script?: string[];
  line?: number;
  move?: Move;
  tables?: Table[];
}

export interface ThreadState {
  work: number;
  data?: string;
  insight?: Insight;
  measures?: Record<string, number>;
  status: string;
  cost: number;
  feasible: boolean;
  scene?: Scene;
  /** The method's picture of its own workings. It needs no backdrop. */
  sketch?: Scene;
}

export interface MemoryState {
  count: number;
  entries: (Summary & { scene?: Scene })[];
  status?: string;
  gauges?: Gauge[];
  marked?: Marked;
}

export interface Gauge {
  name: string;
  bars: { label: string; value: number }[];
}

/** What a guide has fixed, prohibited and weighed. The scene lies over the first view's backdrop. */
export interface Marked {
  fixed: number;
  prohibited: number;
  weighed: number;
  scene: Scene;
}

export interface Frame {
  elapsed: number;
  epoch: number;
  best?: Summary & { data: string; scenes: Scene[] };
  bound?: number;
  threads: ThreadState[];
  visitors?: Visitor[];
  memories: MemoryState[];
  backdrops?: Scene[];
}

export interface Verdict {
  cost: number;
  objectives: Record<string, number>;
  feasible: boolean;
  summary: string;
  violations: { message: string }[];
  solution: Record<string, unknown>;
}

/** The object that `coopsearch solve --json` prints. */
export interface Result extends Verdict {
  threads: { host: string; offered: number; work: number; measures?: Record<string, number> }[];
  front?: number[][];
  criteria?: string[];
}

export interface Finish {
  result: Result;
  /** A quiet run has streamed no events, so its new bests come here. */
  bests?: RunEvent[];
  /** Why the backend stopped the run, if it did. */
  reason?: string;
  file: string;
  extension: string;
}

/** The inks with a fixed meaning. From zero upwards they are series. */
export const Ink = { strong: -1, quiet: -2, warning: -3 } as const;

export interface Line {
  through: number[];
  ink: number;
  width?: number;
  faint?: boolean;
  dashed?: boolean;
}

export interface Marks {
  at: number[];
  ink: number;
  shape?: "ring" | "square";
  sizes?: number[];
  detail?: boolean;
}

export interface Scene {
  points?: number[];
  stretch?: boolean;
  lines?: Line[];
  tips?: { at: number; text: string; lines?: Line[] }[];
  marks?: Marks[];
  boxes?: { corners: number[]; ink: number; faint?: boolean }[];
  labels?: { at: number; text: string; align?: string }[];
}
