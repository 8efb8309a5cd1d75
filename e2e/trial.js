// A small simulated trial with every kind of metadata: 6 subjects on 2 diets, sampled on 4 days.

const genera = ["Bacteroides", "Prevotella", "Blautia", "Roseburia"];
const features = Array.from({ length: 12 }, (_, k) => ({ id: `f${k + 1}`, genus: genera[k % genera.length] }));

let state = 7;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

/** Each sample's metadata and counts. One id starts as a spreadsheet's formula does. */
export const samples = Array.from({ length: 24 }, (_, i) => {
  const subject = Math.floor(i / 4);
  const diet = subject % 2 ? "fibre" : "plain";
  return {
    id: i === 23 ? "=s24" : `s${i + 1}`,
    diet,
    subject: `p${subject + 1}`,
    day: [14, 0, 7, 21][i % 4],
    weight: i === 5 ? "" : 50 + i,
    counts: features.map((_, k) => Math.round(5 + (400 / (k + 2)) * random() + (diet === "fibre" && k === 7 ? 40 : 0))),
  };
});

/** A genus's share of a sample, from the definition. */
export function shareOf(genus, { counts }) {
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  return sum(counts.filter((_, k) => features[k].genus === genus)) / sum(counts);
}

/** A file as the harness and a file input take it. */
export const textFile = (name, rows) => ({
  name,
  mimeType: "text/plain",
  buffer: Buffer.from(rows.map((row) => `${row.join("\t")}\n`).join("")),
});

export const table = textFile("trial.tsv", [
  ["feature-id", ...samples.map(({ id }) => id)],
  ...features.map(({ id }, k) => [id, ...samples.map(({ counts }) => counts[k])]),
]);

export const metadata = textFile("metadata.tsv", [
  ["sample-id", "subject", "diet", "day", "weight"],
  ...samples.map(({ id, subject, diet, day, weight }) => [id, subject, diet, day, weight]),
]);

export const taxonomy = textFile("taxonomy.tsv", [
  ["Feature ID", "Taxon"],
  ...features.map(({ id, genus }, k) => [
    id,
    `d__Bacteria; p__${k % 4 < 2 ? "Bacteroidota" : "Bacillota"}; g__${genus}`,
  ]),
]);

export const trial = [table, metadata, taxonomy];
