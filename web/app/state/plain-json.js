// Reads a file's JSON without Python, so that the form fills while Python is still starting.

const STRING = /"(?:[^"\\]|\\.)*"(\s*:)?/g;

/**
 * @param {Uint8Array} content
 * @returns {unknown} undefined unless it is UTF-8 JSON that loses nothing here; Python names what is wrong
 */
export function plainJson(content) {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(content);
    let keys = 0;
    const parsed = JSON.parse(text, (_, value) => {
      if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError("too large a number");
      if (value && typeof value === "object" && !Array.isArray(value)) keys += Object.keys(value).length;
      return value;
    });
    // JSON.parse keeps the last of a repeated key without a word.
    const written = [...text.matchAll(STRING)].filter(([, colon]) => colon).length;
    return written === keys ? parsed : undefined;
  } catch {
    return undefined;
  }
}
