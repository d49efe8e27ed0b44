import { capitalised, number } from "../format";
import { nameOf } from "../narration";
import type { Player } from "../player";
import { pointCount } from "../scenes";
import { underlay } from "../views/layers";
import type { Look, Mode, Sight } from "./mode";

/** The best solution, over what the guides have fixed and prohibited. */
export function bestLook({ run, finished }: Player, { frame, backdrops, view }: Sight): Look {
  const [{ best, bound, memories = [], epoch } = {}, backdrop] = [frame, backdrops[view]];
  const result = finished ? run?.finish?.result : undefined;
  const marked = view === 0 && !result ? memories.flatMap((memory) => memory.marked?.scene ?? []) : [];
  const proof = bound === undefined ? "" : `none is better than ${number(bound)}`;
  const facts =
    best && run ? [best.feasible ? "" : "not feasible", best.note, proof, `found by ${nameOf(run, best.maker)}`] : [];
  const faults =
    run?.history.faults.map(({ thread = 0, text }) => `${capitalised(nameOf(run, thread))} failed: ${text}`) ?? [];
  return {
    title: !result ? "Best so far" : result.feasible ? "Best found" : "Best attempt",
    cost: best?.cost,
    note: facts.filter(Boolean).join(" · ") || "Building a first solution",
    backdrop,
    scene: () => marked.reduce((sum, layer) => underlay(sum, layer, pointCount(backdrop)), best?.scenes[view] ?? {}),
    identity: JSON.stringify([best?.id, epoch, view, marked]),
    problems: [
      ...faults,
      ...(result?.violations ?? run?.snapshot.instance.impossible ?? []).map(({ message }) => message),
    ],
  };
}

export const bestMode = (player: Player): Mode => ({ look: (sight) => bestLook(player, sight) });
