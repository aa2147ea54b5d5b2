// From finding to fix: the audited document's inputs, opened as the device on the page.

import { button, el, messageOf, setText } from "../dom.js";
import { storedProfile } from "../state/profile.js";
import { listOf } from "../words.js";

/** @import { App } from "../app.js" */
/** @import { AnySession } from "../intake/session.js" */
/** @import { AuditReview } from "./types.js" */

const MOST_WARNINGS_SAID = 4;

/**
 * @param {App} app
 * @param {() => AnySession | undefined} current
 * @param {(session: AnySession, rules: string[]) => void} toImport where something must be asked first
 * @param {() => void} leave
 */
export function fixingActions(app, current, toImport, leave) {
  const failure = el("p", { class: "error intake-status", role: "alert" });

  /** @param {string[]} [rules] */
  async function open(rules) {
    const session = current();
    /** @type {AuditReview | undefined} */
    const review = session?.answer;
    if (!session || !review) return;
    const device = review.device && { ...review.device, ...(rules && { rules }) };
    try {
      // Rows of one radio are added up until the user groups them. That needs asking only if it fails them.
      const mayGroup = device && review.can_group && !session.choices.group;
      const tried = mayGroup && (await app.python.call("assess", { device, brief: true }));
      const verdicts = /** @type {Record<string, {passes: boolean}>} */ (app.catalog.verdicts);
      if (!device || (tried && !verdicts[tried.result?.verdict]?.passes))
        return toImport(session, rules ?? review.rules_used);
      app.replaceDevice(
        "lab" in device ? device : { ...storedProfile(), ...device },
        session.input?.label ?? "the exhibit",
      );
    } catch (error) {
      return setText(failure, messageOf(error));
    }
    leave();
    const said = [
      ...review.audit.corrections.map((one) => `Your correction: ${one}`),
      ...review.warnings.map(({ message }) => message),
    ];
    const more =
      said.length > MOST_WARNINGS_SAID
        ? [`And ${said.length - MOST_WARNINGS_SAID} more, which an import of it lists.`]
        : [];
    if (said.length > 0)
      app.notify([...said.slice(0, MOST_WARNINGS_SAID), ...more].join("\n"), { lasting: true });
  }

  const asUsed = button("Open as a device", () => open());
  const asToday = button("Open under today’s rules", () => open(current()?.answer?.rules_today));
  return {
    element: el("span", { class: "cluster" }, failure, asUsed, asToday),
    update() {
      const session = current();
      /** @type {AuditReview | undefined} */
      const review = session?.answer;
      const today = review?.rules_today ?? [];
      setText(failure, "");
      asUsed.disabled = asToday.disabled = !!session?.busy || !review?.radios.length;
      asToday.hidden = !review?.device || today.join() === review.rules_used.join();
      asToday.title = listOf(
        app.catalog.rule_sets.filter(({ id }) => today.includes(id)).map(({ title }) => title),
      );
    },
  };
}
