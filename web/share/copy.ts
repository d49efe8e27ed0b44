import { button, setText } from "../dom";

/** Makes a button that copies a text. Without a secure connection there is no clipboard, but the text is selected. */
export function copyButton(label: string, text: string, select: () => void): HTMLButtonElement {
  const copy = button(label, async () => {
    select();
    const copied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    setText(copy, copied ? "Copied" : "Press Ctrl-C");
  });
  return copy;
}
