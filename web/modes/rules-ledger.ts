/** The chapter's rule base: how each rule has fared in all runs since the page was opened, instance by instance. */
import { stem } from "../files";
import type { Run } from "../run";
import { type Diagnosis, type Rule, type RuleRecord, spell } from "./radar-data";

interface Entry {
  /** Rules compare only within one problem and method. */
  search: string;
  instance: string;
  step: number;
  rules: RuleRecord[];
}

interface Standing {
  rule: Rule;
  /** The normalised success score on each instance where it has been executed. */
  scores: { instance: string; executions: number; nss: number }[];
  /** Their mean. */
  anss: number;
}

/** A run that is replayed has the same key, and so counts once. */
const entries = new Map<string, Entry>();

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

const groups = <T>(items: T[], name: (item: T) => string): [string, T[]][] =>
  [...new Set(items.map(name))].map((key) => [key, items.filter((item) => name(item) === key)]);

/** One thread's page of the ledger. */
export class Ledger {
  private readonly key: string;
  private readonly names: Pick<Entry, "search" | "instance">;

  constructor({ setup: { input, options }, snapshot: { instance, team } }: Run, thread: number) {
    const name = stem(input) + (input.edits?.length ? `, edit ${input.edits.length}` : "");
    this.names = { search: `${instance.problem} ${team.members[thread - 1]?.method}`, instance: name };
    this.key = JSON.stringify([this.names, instance.summary, input.settings, options, thread]);
  }

  /** Keeps the furthest that the run has been seen to get. */
  note({ step, ruleBase }: Diagnosis): void {
    if (ruleBase?.rules && step > (entries.get(this.key)?.step ?? 0))
      entries.set(this.key, { ...this.names, step, rules: ruleBase.rules });
  }

  standings(): Standing[] {
    const executed = [...entries.values()]
      .filter(({ search }) => search === this.names.search)
      .flatMap(({ instance, rules }) => rules.filter((r) => r.executions > 0).map((r) => ({ ...r, instance })));
    return groups(executed, spell).flatMap(([, records]) => {
      const scores = groups(records, ({ instance }) => instance).map(([instance, runs]) => {
        const executions = sum(runs.map((run) => run.executions));
        return { instance, executions, nss: sum(runs.map((run) => run.success)) / executions };
      });
      return records.slice(0, 1).map((rule) => ({ rule, scores, anss: sum(scores.map((s) => s.nss)) / scores.length }));
    });
  }
}
