/** Longer than any name in the contracts; it bounds the work spent on a name that is garbage. */
const MAX_COMPARED_LENGTH = 40;

/** The known name that an unknown one most likely stands for. */
export function nearestName(name: string, known: Iterable<string>): string {
  const given = name.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  let nearest = { name: "", distance: Infinity };
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    // Scaling keeps short names from being near to everything; `latitude` should find `lat`.
    const scaled = editDistance(given, lower) / Math.max(given.length, lower.length);
    const distance = given.includes(lower) || lower.includes(given) ? scaled / 2 : scaled;
    if (distance < nearest.distance) nearest = { name: candidate, distance };
  }
  return nearest.name;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(above[j]! + (a[i] === b[j] ? 0 : 1), above[j + 1]! + 1, row[j]! + 1));
    }
    above = row;
  }
  return above[b.length]!;
}
