// In a frame as tall as its content, tells the styles which part of it the reader can see.

/** Around a pointer that is outside what was last measured. */
const GUESSED_HEIGHT_PX = 400;

export function followTheReader() {
  const root = document.documentElement;
  let seen = { top: 0, height: 0 };
  const show = (/** @type {typeof seen} */ part) => {
    seen = part;
    root.style.setProperty("--seen-top", `${part.top}px`);
    root.style.setProperty("--seen-height", `${part.height}px`);
  };
  // It stands for the frame's own viewport, and the embedding page's scrolling is known only by what it hides of it.
  const probe = document.body.appendChild(document.createElement("div"));
  probe.className = "whole-frame";
  const observer = new IntersectionObserver((entries) => {
    const { top = 0, height = 0 } = entries.at(-1)?.intersectionRect ?? {};
    if (height > 0) show({ top, height });
  });
  // An observer is silent while the share in view stays the same, but always reports when it starts.
  const measure = () => {
    observer.disconnect();
    observer.observe(probe);
  };
  for (const type of ["pointerover", "pointerdown", "keydown", "focusin", "dragenter", "resize"]) {
    window.addEventListener(type, measure, { capture: true });
  }
  window.addEventListener("pointerdown", ({ clientY }) => {
    if (clientY >= seen.top && clientY <= seen.top + seen.height) return;
    const height = Math.min(GUESSED_HEIGHT_PX, innerHeight);
    show({ top: Math.max(0, Math.min(clientY - height / 2, innerHeight - height)), height });
  });
  measure();
}
