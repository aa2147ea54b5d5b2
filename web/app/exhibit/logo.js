// The choice of the lab's logo.

import { button, el, fileButton, messageOf, setText } from "../dom.js";
import { toBase64 } from "../files.js";
import { standsFor } from "../form/group.js";
import { problemIn } from "../shell/kept-files.js";
import { setAt } from "../state/edits.js";
import { sentence } from "../words.js";

/** @import { Page } from "../page.js" */

const PATH = ["lab", "logo"];
const JPEG_FIRST_BYTE = 0xff;

/**
 * @param {Page} page
 * @param {File} file
 * @returns {Promise<string>} a `data:` address; throws with the reason for a file that will not do
 */
async function addressOf(page, file) {
  const mostBytes = page.catalog.limits.logo_bytes;
  if (file.size > mostBytes) {
    const size = Math.ceil(file.size / 1000).toLocaleString("en");
    throw new Error(`It has ${size} kB, and the limit is ${mostBytes / 1000} kB. Save it smaller.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const logo = `data:image/${bytes[0] === JPEG_FIRST_BYTE ? "jpeg" : "png"};base64,${toBase64(bytes)}`;
  const problem = await problemIn(page, { lab: { logo } });
  if (problem) throw new Error(sentence(problem.cause));
  // Python reads a JPEG's outline only.
  await createImageBitmap(new Blob([bytes])).catch(() => {
    throw new Error("The picture is damaged; save it again.");
  });
  return logo;
}

/** @param {Page} page */
export function logoField(page) {
  const { store, calculator } = page;
  const picture = el("img", { alt: "The logo", class: "logo" });
  const error = el("p", { class: "error", role: "alert" });
  let refusal = "";
  /** @type {unknown} */
  let shown = null;

  const choose = fileButton("Choose a logo", "image/png,image/jpeg", async (file) => {
    const { id } = store.draft;
    try {
      const address = await addressOf(page, file);
      refusal = "";
      if (store.draft.id === id) store.set(setAt(store.draft, PATH, address));
    } catch (cause) {
      refusal = `${file.name} was not taken as the logo. ${messageOf(cause)}`;
    }
    render();
  });
  choose.className = "button small editing";
  const remove = button("Remove the logo", () => store.set(setAt(store.draft, PATH, undefined)), {
    class: "small editing",
  });
  standsFor(remove, PATH, "Logo");

  const render = () => {
    const logo = store.draft.fields.lab?.logo;
    if (logo !== shown) {
      shown = logo;
      refusal = "";
      // Any other address would be fetched.
      picture.hidden = typeof logo !== "string" || !/^data:image\/(png|jpeg);/i.test(logo);
      if (!picture.hidden) picture.src = logo;
      remove.hidden = logo === undefined;
    }
    const problem = calculator.answer?.problems.find(({ path }) => path.join() === PATH.join());
    if (calculator.answer || refusal) setText(error, refusal || (problem ? sentence(problem.cause) : ""));
  };
  page.watch(render);
  const hint = el(
    "span",
    { class: "hint" },
    `PNG or JPEG, at most ${page.catalog.limits.logo_bytes / 1000} kB.`,
  );
  return el(
    "div",
    { id: "logo", class: "stack" },
    el("div", { class: "cluster" }, picture, choose, remove, hint),
    error,
  );
}
