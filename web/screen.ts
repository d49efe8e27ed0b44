/** How the page as a whole looks: its theme, which cards it has, presentation mode, and one card at a time on a phone. */
import type { Address } from "./address";
import { byId, setText } from "./dom";
import type { Viewer } from "./viewer";

const CARDS = { best: "best", team: "crew", chart: "chart" };
/** Below this width, in pixels, screens.css shows one card at a time. */
export const NARROW = 760;
const root = document.documentElement;

/** Brings a card to the front, which matters only on a narrow screen. */
export function showCard(id: string): void {
  root.dataset.card = id;
  for (const tab of byId("cards").querySelectorAll("button")) tab.ariaPressed = String(tab.name === id);
  dispatchEvent(new Event("card"));
}

/** Fills the page's dialog, and resolves when it is closed. A figure's is not modal, which would take the host's focus. */
export function showDialog(title: string, ...content: HTMLElement[]): Promise<void> {
  const dialog = byId<HTMLDialogElement>("dialog");
  setText(byId("dialog-title"), title);
  byId("dialog-body").replaceChildren(...content);
  byId("dialog-close").onclick = (): void => dialog.close();
  if (root.hasAttribute("data-embedded")) Object.assign(dialog, { open: true, closedBy: "none" });
  else if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => {
    // The event comes late, so it may be about what the dialog held before.
    const closed = (): void => {
      if (dialog.open && content[0]?.isConnected) return;
      dialog.removeEventListener("close", closed);
      resolve();
    };
    dialog.addEventListener("close", closed);
  });
}

export function dress(address: Address, viewer: Viewer): void {
  const theme = address.choice("theme", ["light", "dark", "auto"]);
  if (theme && theme !== "auto") root.dataset.theme = theme;

  const panels = address
    .get("panels")
    ?.split(/[\s,]+/)
    .filter(Boolean) ?? [...Object.keys(CARDS), "controls"];
  const unknown = panels.find((name) => !(name in CARDS) && name !== "controls");
  if (unknown) address.complaints.push(`There is no panel “${unknown}”; there are best, team, chart and controls.`);
  const shown = Object.entries(CARDS).flatMap(([name, id]) => (panels.includes(name) ? id : []));
  root.dataset.panels = (shown.length > 0 ? panels : [...panels, "best"]).join(" ");
  for (const tab of byId("cards").querySelectorAll("button")) {
    tab.hidden = !shown.includes(tab.name);
    tab.onclick = (): void => showCard(tab.name);
  }
  byId("cards").hidden = shown.length < 2;
  showCard(shown[0] ?? "best");

  const toggle = (button: HTMLElement, attribute: string, on = !root.hasAttribute(attribute)): void => {
    root.toggleAttribute(attribute, on);
    button.ariaPressed = String(on);
    viewer.relayout();
  };
  byId("present").onclick = (): void => toggle(byId("present"), "data-present");
  byId("menu").onclick = (): void => toggle(byId("menu"), "data-menu");
  toggle(byId("present"), "data-present", address.flag("present"));
  // The banner and the menu move the panes without resizing all of them.
  const observer = new ResizeObserver(() => viewer.relayout());
  for (const id of ["problem", "notice", "header", "loading", "seat", "visitors"]) observer.observe(byId(id));
}
