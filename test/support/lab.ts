import { simulatedLab } from "../../src/demo/lab.js";

const PROFESSORS = [
  { name: "Alice", start: 1998, unit: "Theory", alone: 2.2, first: 1.5 },
  { name: "Bob", start: 2002, unit: "Theory", alone: 1.2, first: 1 },
  { name: "Chen", start: 2007, unit: "Systems", alone: 1.5, first: 1.8 },
  { name: "Dan", start: 2005, unit: "Systems", alone: 3.2, first: 0.4 },
  { name: "Eva", start: 2010, unit: "Theory", alone: 0.8, first: 3 },
  { name: "Farid", start: 2012, unit: "Systems", alone: 1.9, first: 0.6 },
  { name: "Gus", start: 2015, unit: "Systems", alone: 0.7, first: 2.6 },
  { name: "Hana", start: 2024, unit: "Theory", alone: 0.8, first: 2.4 },
];

/** Tests have figures of their own, so that the demo's can change. */
export const labState = () => simulatedLab(PROFESSORS, 2026);
