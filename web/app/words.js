// Lists, counts and dates in English.

/**
 * "A", "A and B", "A, B and C", or past `most`, "A, B and 5 more".
 * @param {readonly string[]} names
 */
export function listOf(names, most = 4) {
  const said = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return said.length < 2 ? said.join("") : `${said.slice(0, -1).join(", ")} and ${said.at(-1)}`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} clause as Python words a cause */
export function sentence(clause) {
  return capitalized(clause) + (/[.?!]$/.test(clause) ? "" : ".");
}

/** @param {string} text */
export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * The local date, written as another is; otherwise as 2026-03-31, which reads one way only.
 * @param {unknown} [like]
 */
export function today(like) {
  const now = new Date();
  const order = /^(?:(\d{1,2} [a-z]+ )|[a-z]+\.? \d{1,2}, )\d{4}$/i.exec(String(like).trim());
  if (order) return now.toLocaleDateString(order[1] ? "en-GB" : "en-US", { dateStyle: "long" });
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/**
 * Python has rounded the figure to the safe side, so every digit is printed.
 * @param {number} figure
 * @param {Intl.NumberFormatOptions} [options]
 */
export function printed(figure, options) {
  return figure.toLocaleString("en", { maximumFractionDigits: 20, ...options }).replace("-", "−");
}
