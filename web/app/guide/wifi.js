// The guide's further questions for Wi-Fi, whose datasheets give the power of one antenna port.

import { el, uniqueId } from "../dom.js";
import { listed } from "../state/draft.js";
import { setSourceKey } from "../state/edits.js";
import { choiceList, guideChoice } from "./choice.js";

/** @import { Page } from "../page.js" */
/** @import { Row } from "../state/draft.js" */
/** @import { Step } from "./guide.js" */

const ACCESS_POINT = "unlicensed-access-point";
const HOW =
  "Give the total power of all ports: two at 20 dBm each are 23 dBm, and four are 26 dBm. " +
  "Give each antenna’s gain, as 5 dBi; 5 dBi.";

/**
 * @param {Page} page
 * @param {() => Row[]} bands
 * @returns {Required<Omit<Step, "question" | "isGone">>}
 */
export function wifiQuestions({ store }, bands) {
  const name = uniqueId();
  const gainCount = () => Math.min(...bands().map(({ source }) => listed(source.gain).length));
  const how = el("p", { class: "callout", hidden: true }, HOW);
  const [one, several] = [
    { label: "One", hint: "1×1, or antennas that it switches between." },
    { label: "Several at once", hint: "MIMO, such as 2×2." },
  ].map((choice) => guideChoice({ type: "radio", name, ...choice }, () => render()));
  one.input.checked = gainCount() === 1;
  const router = guideChoice({ type: "checkbox", label: "It is a router or an access point" }, (checked) => {
    const service = checked ? ACCESS_POINT : "unlicensed";
    store.set(bands().reduce((next, { id }) => setSourceKey(next, id, "service", service), store.draft));
  });
  const render = () => {
    if (gainCount() > 1) several.input.checked = true;
    how.hidden = !several.input.checked;
    router.input.checked = bands().every(({ source }) => source.service === ACCESS_POINT);
  };
  return {
    parts: [choiceList("On how many antennas does it transmit?", [one, several, router], true), how],
    render,
    lacks() {
      if (!one.input.checked && !several.input.checked) return "Say on how many antennas it transmits.";
      return several.input.checked && gainCount() < 2 ? "Give each antenna’s gain, as 5 dBi; 5 dBi." : "";
    },
  };
}
