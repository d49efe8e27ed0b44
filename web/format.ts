// Making a format takes far longer than using one.
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const CENTS = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** Formats a cost with as many decimals as its size leaves room for. */
export function number(value: number): string {
  const size = Math.abs(value);
  return (size < 1 ? SMALL : Number.isInteger(value) || size >= 100_000 ? WHOLE : CENTS).format(value);
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The solver's messages have neither a capital nor a full stop. */
export const sentence = (text: string): string => capitalised(text).replace(/[^.?]$/, "$&.");

/** Okabe and Ito's colour-blind-safe palette, less the yellow that vanishes on white. */
const THREAD_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6bb1", "#8a8f3c"];

/** Returns the colour of a thread, counted from 1. It is the same in every view. */
export function threadColour(thread: number): string {
  return thread > THREAD_COLOURS.length ? furtherColour(thread) : (THREAD_COLOURS[thread - 1] ?? "#888888");
}

/** Hues a golden angle apart, so that a class does not repeat the team's colours. Their one brightness suits both themes. */
function furtherColour(thread: number): string {
  const [LUMA, CHROMA, GOLDEN_ANGLE] = [125, 55, 2.39996];
  const [blue, red] = [CHROMA * Math.cos(thread * GOLDEN_ANGLE), CHROMA * Math.sin(thread * GOLDEN_ANGLE)];
  const channels = [1.402 * red, -0.344 * blue - 0.714 * red, 1.772 * blue];
  return `#${channels.map((shift) => Math.round(LUMA + shift).toString(16)).join("")}`;
}

export const counted = (count: number, thing: string): string => `${number(count)} ${thing}${count === 1 ? "" : "s"}`;
