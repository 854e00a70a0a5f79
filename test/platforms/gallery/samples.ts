import type { Chart } from "../../../src/reply/chart.js";
import type { Reply } from "../../../src/reply/reply.js";

// Invented figures, in the shape of real replies.
const SHARES = [
  ["Hana", 1, 3, "+3.4", "new; so far most like Eva and Gus, who gain a lot from students"],
  ["Eva", 2, 3, "+2.9", "gains about one paper from each student"],
  ["Gus", 1, 2, "+1.7", "gains more from students than most"],
  ["Chen", 2, 1, "+0.6", "a second student would add less here than with Gus"],
  ["Alice", 2, 1, "+0.7", "the first student adds much more than the second"],
  ["Dan", 2, 0, "–", "publishes about 1.8 a year with or without students"],
] as const;

export const CHART: Chart = {
  type: "allocation",
  title: "10 PhD students for 2027",
  alt: "The plan moves students from Dan, Chen and Alice to Hana, Eva and Gus.",
  measure: "PhD students",
  people: SHARES.map(([name, now, plan]) => ({ name, now, plan })),
  schemes: [
    { name: "This plan", gain: 9.3 },
    { name: "Even split", gain: 6.4 },
    { name: "As now", gain: 5.9 },
  ],
  schemeMeasure: "papers added",
};

export const FORECAST: Chart = {
  type: "forecast",
  title: "Eva's papers",
  alt: "Eva should write about 5 papers in 2027.",
  measure: "papers",
  labels: ["2023", "2024", "2025", "2026", "2027"],
  recorded: [2, null, 3, 4, null],
  expected: [2.2, 2.8, 3.3, 3.9, 4.66666],
  range: [null, null, null, null, { low: 3, high: 6.5 }],
};

export const OUTLOOK: Reply = {
  blocks: [
    { type: "warning", text: "The amount has barely varied." },
    { type: "headline", text: "About 5 papers" },
    { type: "chart", chart: FORECAST },
  ],
};

const figures = (...titles: string[]) => titles.map((title) => ({ title, numeric: true }));

export const PLAN: Reply = {
  blocks: [
    { type: "headline", text: "10 PhD students for 2027: about 18 papers in 2029, 2.9 more than an even split" },
    {
      type: "table",
      columns: [{ title: "" }, ...figures("Now", "Plan", "Adds"), { title: "Why" }],
      rows: SHARES.map((share) => share.map(String)),
    },
    {
      type: "text",
      text: "Beats an even split in 9 of 10 likely cases. The last place is a close call between Chen and Dan.",
    },
    { type: "chart", chart: CHART },
    { type: "note", text: "Understood as: allocate 10 phd" },
  ],
  buttons: ["Accept", "Why", "Adjust", "Post to channel"].map((label) => ({
    label,
    action: label,
    primary: label === "Accept",
    ...(label === "Accept" && { settles: true, typed: "accept" }),
  })),
};

export const FORM: Reply = {
  blocks: [{ type: "headline", text: "Record one period" }],
  fields: [
    {
      id: "person",
      label: "Person",
      initial: "2",
      choices: ["Alice", "Bob", "Chen"].map((label, index) => ({ label, value: `${index + 1}` })),
    },
    { id: "period", label: "Year", initial: "2027" },
    { id: "output", label: "Papers", hint: "Leave it empty if you do not know yet." },
  ],
  buttons: [{ label: "Save", action: "save", primary: true }],
};

export const HELP: Reply = {
  blocks: [
    { type: "headline", text: "I forecast papers and help you share out PhD students" },
    {
      type: "examples",
      items: [
        { command: "allocate 10 phd", purpose: "the best split, with reasons" },
        { command: "forecast Alice with 2 phd", purpose: "what to expect next year" },
        { command: "help schedule" },
      ],
    },
    {
      type: "list",
      items: ["Answers about people go to you alone.", "A forecast shows association, not cause, so a human decides."],
    },
    {
      type: "table",
      columns: [{ title: "Year" }, ...figures("Papers", "PhD students")],
      rows: [
        ["2025", "3", "2"],
        ["2026", "", "1"],
      ],
    },
    {
      type: "table",
      columns: [
        { title: "Person" },
        ...figures("Rows", "Level", "Growth", "Each student", "Standard error", "p-value", "R²"),
      ],
      rows: [
        ["Anne-Marie O’Neill", "20", "1.25", "0.031", "0.84", "0.21", "0.002", "0.61"],
        ["Bob", "18", "2.10", "0.012", "0.11", "0.30", "0.720", "0.08"],
      ],
    },
  ],
};
