// Keeps the side panel in view with no scroller of its own: where it is too tall, it moves with the page.

import { byId } from "../dom.js";

export function keepBesideTheForm() {
  const parts = ["glance", "details"].map(byId);
  const measure = () => {
    for (const { id, offsetHeight } of parts)
      document.documentElement.style.setProperty(`--${id}-height`, `${offsetHeight}px`);
  };
  // The height of one can change the layout of the other, which inside the observer would be reported as a loop.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const part of parts) observer.observe(part);
}

/**
 * Scrolls as little as shows the top of a part of the panel.
 * @param {Element | null | undefined} part
 */
export function bringIntoView(part) {
  byId("verdict").focus({ preventScroll: true });
  const isBeside = getComputedStyle(byId("details")).position === "sticky";
  const isCovered =
    byId("details").getBoundingClientRect().top < byId("glance").getBoundingClientRect().bottom;
  if (!isBeside) part?.scrollIntoView();
  else if (isCovered) window.scrollTo(0, 0);
}
