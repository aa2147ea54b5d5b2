// The menu of a row.

import { button, el } from "../dom.js";

/** @import { Commands } from "./commands.js" */

const GAP_PX = 4;

/**
 * @param {HTMLElement} anchor
 * @param {number} index
 * @param {number} rowCount
 * @param {Commands} commands
 */
export function openRowMenu(anchor, index, rowCount, commands) {
  const entries = [
    { label: "Duplicate", keys: "Alt+Shift+↓", run: commands.duplicate },
    index > 0 && { label: "Move up", keys: "Alt+↑", run: commands.moveUp },
    index < rowCount - 1 && { label: "Move down", keys: "Alt+↓", run: commands.moveDown },
    { label: "Delete", keys: "Alt+Shift+⌫", run: commands.remove },
  ].filter((entry) => entry !== false);
  const items = entries.map(({ label, keys, run }) => {
    const choose = () => {
      menu.hidePopover();
      run(index, "menu");
    };
    const shortcut = el("span", { class: "hint", "aria-hidden": "true" }, keys);
    return button([label, shortcut], choose, { class: "quiet", role: "menuitem", tabindex: -1 });
  });
  const menu = el("div", { class: "row-menu", role: "menu", popover: "auto", "aria-label": "Row" }, items);
  const close = () => menu.hidePopover();
  window.addEventListener("resize", close);
  menu.addEventListener("toggle", () => {
    if (menu.matches(":popover-open")) return;
    window.removeEventListener("resize", close);
    menu.remove();
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Tab") close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    items.at((items.findIndex((item) => item.matches(":focus")) + step) % items.length)?.focus();
  });
  anchor.after(menu);
  menu.showPopover();

  const { top, bottom, right } = anchor.getBoundingClientRect();
  const fitsBelow = bottom + GAP_PX + menu.offsetHeight <= innerHeight;
  menu.style.top = `${scrollY + (fitsBelow ? bottom + GAP_PX : top - GAP_PX - menu.offsetHeight)}px`;
  menu.style.left = `${Math.max(0, right - menu.offsetWidth)}px`;
  items[0].focus();
}
