const QUALITIES = "Bold Brisk Calm Clever Eager Gentle Keen Lucky Merry Nimble Patient Quiet Sly Steady Swift Witty";
const ANIMALS = "Badger Crane Dolphin Falcon Fox Gecko Hare Heron Ibex Lynx Marten Newt Otter Owl Puffin Wren";

function anyOf(list: string): string {
  const words = list.split(" ");
  return words[Math.floor(Math.random() * words.length)] ?? "";
}

/** The backend numbers a nickname that is taken. */
export const suggestNickname = (): string => `${anyOf(QUALITIES)} ${anyOf(ANIMALS)}`;
