// Under one rule set at a time: the sums written out, the charts, and each source's value and limit.

import { byId, el, redraw } from "../dom.js";
import { pager } from "../grid/pager.js";
import { entryFor } from "./by-name.js";
import { showExtra } from "./extras.js";
import { mark, sourceOutcome } from "./marks.js";
import { cite } from "./reasons.js";
import { Switch } from "./switch.js";
import { TextTable } from "./table.js";

/** @import { Page } from "../page.js" */
/** @import { Assessment, Catalog, SourceResult, Sum } from "../types.js" */

const HEADINGS = [
  { label: "Source" },
  { label: "Method" },
  ...["Value", "Limit", "Ratio", "In a sum"].map((label) => ({ label, kind: "number" })),
  { label: "Alone", kind: "outcome-cell" },
];

/** @param {Page} page */
export function mountFigures(page) {
  const { calculator, catalog, paging } = page;
  const card = /** @type {HTMLDetailsElement} */ (byId("figures"));
  const ruleSet = new Switch("Rule set", () => render());
  const sums = el("div", { id: "sums", class: "stack" });
  const charts = el("div", { id: "charts" });
  const table = new TextTable("Figures of each source");
  const results = el("div", { class: "stack live" }, sums, charts, pager(page), table.element);
  const body = el("div", { class: "stack" }, ruleSet.element, results);
  card.append(body);

  const render = () => {
    const { answer, result } = calculator;
    if (answer) card.hidden = !result;
    // Else the frame between opening the card and its `toggle` would show old figures.
    body.hidden = !card.open;
    if (!result || !card.open) return;
    const titles = result.assessments.map(({ title }) => title);
    // One market's passing chart must not be the picture of a device that fails in another.
    const passes = catalog.verdicts[result.verdict].passes;
    const first = passes ? 0 : result.assessments.findIndex(({ verdict }) => verdict === result.verdict);
    const assessment = result.assessments[ruleSet.offer(titles, first)];
    table.show(
      HEADINGS,
      paging.rows.flatMap((row) => entryFor(assessment.sources, row) ?? []).map(sourceCells),
    );
    redraw(sums, [assessment.worst_sum, assessment.sums], () => sumList(assessment, catalog));
    showExtra(charts, calculator, "charts", "the charts", () => {
      const drawn = answer?.charts?.find(({ rules }) => rules === assessment.rules);
      const pictures = [drawn?.sum_svg, drawn?.distance_svg];
      redraw(charts, pictures, () => pictures.map((svg) => svg && picture(svg)));
    });
  };
  page.watch(render);
  card.addEventListener("toggle", render);
  // Charts cost Python time in which it cannot answer an edit, so they are drawn only to be seen.
  const onSight = (/** @type {IntersectionObserverEntry[]} */ entries) =>
    calculator.wantCharts(card.open && !!entries.at(-1)?.isIntersecting);
  const sight = new IntersectionObserver(onSight, { rootMargin: "200px" });
  sight.observe(card);
  card.addEventListener("toggle", () => {
    sight.unobserve(card);
    sight.observe(card);
  });
}

/** @param {SourceResult} source */
function sourceCells(source) {
  const { value, limit, unit, ratio, contribution } = source.shown;
  const withUnit = (/** @type {string | null} */ figure) => (figure ? `${figure} ${unit}` : "–");
  const notes = [source.pinned && "pinned", !source.applicable && "does not apply"]
    .filter(Boolean)
    .join(", ");
  return [
    source.name,
    source.method_title ? `${source.method_title}${notes && ` (${notes})`}` : "None applies",
    withUnit(value),
    withUnit(limit),
    ratio ?? "–",
    contribution ?? "–",
    { text: sourceOutcome(source), state: source.verdict },
  ];
}

/**
 * @param {Assessment} assessment
 * @param {Catalog} catalog
 */
function sumList({ sums, worst_sum }, catalog) {
  if (worst_sum === null)
    return el("p", { class: "hint" }, "No two radios transmit together, so nothing is added up.");
  const others = sums.filter((_, index) => index !== worst_sum);
  return [
    el("h3", {}, "The worst sum of radios that transmit together"),
    sumLine(sums[worst_sum]),
    el("p", { class: "clause" }, cite(sums[worst_sum].citation, catalog)),
    others.length > 0 && el("h3", {}, "The other sets"),
    ...others.map(sumLine),
  ];
}

/** @param {Sum} sum */
function sumLine({ text, complete, passes }) {
  // A sum that passes is no verdict, since a source may fail alone; so it gets no colour of one.
  const fine = complete && passes;
  return el(
    "p",
    { class: "sum", "data-state": !fine && "evaluation-required" },
    !fine && mark(),
    el("span", {}, text),
  );
}

/** @param {string} svg from Python, which has escaped the names in it */
function picture(svg) {
  const figure = el("figure");
  figure.innerHTML = svg;
  return figure;
}
