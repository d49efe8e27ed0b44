/** What a teacher shows to let a class in, or is shown when there can be none. */
import { button, labelled, make, svg } from "../dom";
import { sentence } from "../format";
import type { Class } from "../protocol";
import { copyButton } from "../share/copy";

const SERVE = "coopsearch serve --addr :8080";

/** It is black on white in both themes, as some cameras read nothing else. */
function qrCode(rows: string[]): SVGElement {
  const QUIET_ZONE = 4;
  const side = rows.length + 2 * QUIET_ZONE;
  const modules = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map(
      ({ index, 0: { length } }) => `M${index + QUIET_ZONE} ${y + QUIET_ZONE}h${length}v1h-${length}z`,
    ),
  );
  return svg(
    "svg",
    { class: "qr", viewBox: `0 0 ${side} ${side}`, role: "img", "aria-label": "The class’s link as a QR code" },
    svg("rect", { width: side, height: side, fill: "#fff" }),
    svg("path", { d: modules.join(""), fill: "#000" }),
  );
}

/** The code and the link, large enough for the back row. */
export function invitation({ link = "", qr, why }: Class, status: HTMLElement, actions: HTMLElement[]): HTMLElement {
  const address = make("p", "address", ...link.split(/(?<==)/).flatMap((part) => [part, make("wbr")]));
  const copy = copyButton("Copy the link", link, () => getSelection()?.selectAllChildren(address));
  const lead = why
    ? [make("p", "caveat", sentence(why)), make("p", "", "This link works on this machine only:")]
    : [make("p", "", "Scan the code, or open")];
  const hint = "Once everybody is in, start afresh: a young run has more to improve.";
  const words = make("div", "", ...lead, address, status, make("div", "toolbar", copy, ...actions));
  words.append(make("p", "small", hint));
  return make("div", "invitation", ...(qr ? [qrCode(qr)] : []), words);
}

/** A small code for late arrivals, which brings the large one back. */
export function reminder({ qr }: Class, enlarge: () => unknown): HTMLElement {
  const control = button(qr ? "" : "Show the link", enlarge, qr ? "reminder" : "");
  if (qr) control.append(qrCode(qr));
  control.title = qr ? "Show the link and a large code" : "Other devices cannot reach this class";
  return labelled(control, "Show the link");
}

export function howToGetABackend(reason: string): HTMLElement[] {
  return [
    make("p", "", `A class shares one run on a backend. ${reason}`),
    make("p", "", "To start one, run this on a computer that the students’ devices can reach:"),
    make("pre", "script command", SERVE),
    make("p", "", "Then open the address that it prints, and choose Class there."),
  ];
}
