import { memoise } from "../../memoise.js";
import { canBeNegative, observationCount, type Panel, type Period, usualAmount } from "../panel.js";
import { hasVaried } from "../pooled/data/standardised-panel.js";
import { weighPrototypes } from "../prototypes.js";
import { recordedScenario, withHoldings } from "../scenario.js";
import type { Holding, Responses, Similarity, TeamFit } from "../team-fit.js";
import { forecastsFrom } from "../totals.js";
import { chooseDelays } from "./delay.js";
import { describeFit } from "./describe.js";
import { chooseDiscount } from "./discount.js";
import { forecastAt, type PaperForecast, paperDistribution } from "./forecast.js";
import { inputsAt, type PaperContext } from "./inputs.js";
import { fitNovice, prototypeOutputs } from "./novice.js";
import { fitOwnRows, type PaperPersonFit } from "./person-fit.js";
import { responsesOf } from "./responses.js";
import { termChoicesOf } from "./term-choices.js";

/** The paper's method: one regression a person, each made when it is first needed. */
export function fitPaper(panel: Panel): TeamFit {
  const context = contextOf(panel);
  const { people, settings } = panel;
  const negative = canBeNegative(panel);
  const isNovice = (person: number): boolean => observationCount(people[person]) < settings.novice;
  const ownFitOf = memoise((person: number) => fitOwnRows(context, person));
  const discountFor = memoise((setting: number | "auto") =>
    setting === "auto" ? chooseDiscount(panel, (person) => compare(person, 0)) : setting,
  );

  function compare(person: number, discount: number): ReturnType<typeof weighPrototypes> {
    const inputs = inputsAt(context, context.recorded, person, people[person].periods);
    const outputsOf = memoise((prototype: number) => prototypeOutputs(ownFitOf(prototype), inputs));
    return weighPrototypes(panel, person, (prototype, _, row) => outputsOf(prototype)[row], discount);
  }

  const fitOf = memoise((person: number): PaperPersonFit => {
    if (!isNovice(person)) return ownFitOf(person);
    const prototypes = compare(person, discountFor(settings.discount))
      .prototypes.filter(({ weight }) => weight > 0)
      .map((prototype) => ({ fit: ownFitOf(prototype.person), weight: prototype.weight }));
    return prototypes.length === 0 ? ownFitOf(person) : fitNovice(context, person, prototypes);
  });

  function forecast(person: number, period: Period, holdings: readonly Holding[]): PaperForecast {
    if (period < people[person].start) {
      const variances = { noise: 0, person: 0, period: 0, team: 0 };
      return { expected: 0, low: 0, high: 0, parts: { personal: 0, resources: 0, colleagues: 0 }, variances };
    }
    const scenario = withHoldings(panel, context.recorded, [person], holdings);
    return forecastAt(fitOf(person), inputsAt(context, scenario, person, [period]), negative);
  }

  function similar(person: number): Similarity {
    const prototypeShare = fitOf(person).padded / settings.novice;
    const ownShare = observationCount(people[person]) === 0 ? 0 : 1 - prototypeShare;
    return { ...compare(person, discountFor(settings.discount)), prototypeShare, ownShare };
  }

  return {
    delays: context.delays,
    grounds: panel.resources.map((_, resource) =>
      people.some(({ amounts }) => hasVaried(amounts[resource])) ? "measured" : "unknown",
    ),
    ...forecastsFrom(panel, forecast, paperDistribution),
    similar,
    describe: (person) => ({
      ...describeFit(fitOf(person)),
      terms: termChoicesOf(context, person, fitOf(person), isNovice(person)),
    }),
    responses(resource, planned, periods, holdings = []): Responses {
      const held = { ...context, recorded: withHoldings(panel, context.recorded, planned, holdings) };
      return responsesOf(held, fitOf, resource, planned, periods);
    },
  };
}

function contextOf(panel: Panel): PaperContext {
  const recorded = recordedScenario(panel);
  const senders = panel.people.map(() => new Set<number>());
  for (const { from, to } of panel.spillovers) if (from !== to) senders[to].add(from);
  return {
    panel,
    recorded,
    delays: chooseDelays(panel, recorded),
    usualAmounts: panel.resources.map((_, resource) => usualAmount(panel, resource)),
    colleaguesOf: (person) => [...senders[person]],
  };
}
