// Ids that differ between tabs and between computers.

export function newId() {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}
