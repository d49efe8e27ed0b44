/** A user of the npm package. */
import type { CoopSearchAttributes, CoopSearchElement, Result } from "coopsearch";

const figure: CoopSearchElement = document.createElement("coop-search");
const attributes: CoopSearchAttributes = { example: "deliveries", seed: 1, work: "2000", autoplay: true, speed: "max" };
for (const [name, value] of Object.entries(attributes)) figure.setAttribute(name, String(value));
document.body.append(figure);

const finish = ({ detail }: CustomEvent<Result>) => console.log(detail.cost.toFixed(), detail.threads[0]?.method);
figure.addEventListener("finish", finish, { once: true });
figure.removeEventListener("finish", finish);
figure.addEventListener("improve", ({ detail }) => detail.feasible && figure.seek(detail.elapsed));
figure.addEventListener("error", ({ detail }) => console.error(detail.message.trim()));
figure.addEventListener("keydown", ({ key }) => key === "m" && figure.step("move"));
figure.addEventListener("ready", function () {
  this.play();
});
document.querySelector("coop-search")?.load(new Blob([]));

// @ts-expect-error: there is no such step
figure.step("leap");
// @ts-expect-error: only the result has a solution
figure.addEventListener("improve", ({ detail }) => detail.solution);
// @ts-expect-error: there is no such theme
attributes.theme = "sepia";
// @ts-expect-error: attributes are not properties
figure.seed = 2;
