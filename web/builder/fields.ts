/** The controls of a team's tree. */
import { attempt, labelled, make, menu } from "../dom";
import type { Knob } from "../protocol";

type Setter = (name: string, value: string | number | undefined) => unknown;

const spoken = (name: string): string => name.replaceAll("-", " ");

export function choiceField(
  text: string,
  label: string,
  options: string[],
  chosen: string,
  set: (value: string) => unknown,
): HTMLElement {
  const choice = menu(
    label,
    options.map((option) => [option, option || "none"]),
    chosen,
  );
  choice.onchange = attempt(() => set(choice.value));
  return make("label", "field", text, choice);
}

function checkField(text: string, label: string, checked: boolean, set: (on: boolean) => unknown): HTMLElement {
  const box = labelled(Object.assign(make("input"), { type: "checkbox", checked }), label);
  box.onchange = attempt(() => set(box.checked));
  return make("label", "check", box, text);
}

/** Has a box for each option, and reports the list of those that are ticked. */
export function listField<T>(
  text: string,
  owner: string,
  options: T[],
  chosen: T[],
  set: (list: T[]) => unknown,
): Node[] {
  const boxes = options.map((option) =>
    checkField(String(option), `${owner} ${text} ${option}`, chosen.includes(option), (on) =>
      set(options.filter((other) => (other === option ? on : chosen.includes(other)))),
    ),
  );
  return boxes.length > 0 ? [make("div", "toolbar", make("span", "small", text), ...boxes)] : [];
}

/** A default outside the range leaves the choice to the method, and so does an empty field. */
export function knobField(knob: Knob, text: string, owner: string, set: Setter): HTMLElement {
  const { name, value, least = 0, most = 0, whole, options } = knob;
  const label = `${name} of ${owner}`;
  if (options) {
    const all = options.includes(value) ? options : [value, ...options];
    return choiceField(text, label, all, value, (chosen) => set(name, options.includes(chosen) ? chosen : undefined));
  }
  const input = labelled(make("input"), label);
  Object.assign(input, { type: "number", min: least, max: most, step: whole ? "1" : "any", placeholder: "auto" });
  input.value = Number(value) >= least && Number(value) <= most ? String(Number(value)) : "";
  input.onchange = attempt(() => input.reportValidity() && set(name, input.value ? input.valueAsNumber : undefined));
  return make("label", "field", text, input);
}

/** The knobs whose names begin alike, as "kick.moves" does, with the one that chooses the component or turns it off. */
function componentsOf(knobs: Knob[]): Map<string, Knob[]> {
  const components = new Map<string, Knob[]>([["", []]]);
  for (const knob of knobs) {
    const heads = knobs.some(({ name }) => name.startsWith(`${knob.name}.`));
    const component = heads ? knob.name : knob.name.slice(0, Math.max(0, knob.name.lastIndexOf(".")));
    if (knob.options || knob.most !== undefined)
      components.set(component, [...(components.get(component) ?? []), knob]);
  }
  return components;
}

/** A component is taken out by the choice "off", or by a weight of zero. */
export function knobTree(knobs: Knob[], owner: string, set: Setter): HTMLElement[] {
  const text = ({ name }: Knob): string => spoken(name.slice(name.lastIndexOf(".") + 1));
  return [...componentsOf(knobs)].flatMap(([component, own]) => {
    const chooser = own.find(({ name }) => name === component);
    const fields = own.filter((knob) => knob !== chooser).map((knob) => knobField(knob, text(knob), owner, set));
    if (!component) return fields.length > 0 ? make("div", "toolbar", ...fields) : [];
    const weight = own.find((knob) => text(knob) === "weight" && !knob.least);
    const [title, used] = [
      spoken(component.replaceAll(".", ": ")),
      chooser?.value !== "off" && Number(weight?.value) !== 0,
    ];
    let head: HTMLElement = make("span", "", title);
    if (chooser) head = knobField(chooser, title, owner, set);
    else if (weight) head = checkField(title, `${title} in ${owner}`, used, (on) => set(weight.name, on ? 1 : 0));
    return make("div", "toolbar component", head, ...(used ? fields : []));
  });
}
