import { clamp, sum } from "../../numbers.js";
import { rise, slopeAt } from "../curve.js";
import { type Claim, demand, isConcaveBetween, steepest } from "./claim.js";

const PRICE_PRECISION = 1e-14;
// Below this share of the steepest slope, a price counts as zero.
const LOWEST_PRICE = 1e-40;
const FIRST_FALL = 4;
const GUESS_MARGIN = 1.01;
/** A short cut earns another if it leaves no more than this share of the excess. */
const GOOD_PROGRESS = 0.1;
/** A claim with this share of what is open all but sets the price alone. */
const DOMINANT = 0.9;

/** Closes in on the price from both sides: demand is `most` at `cheap`, over the budget, and `fewest` at `dear`. */
export class Bracket {
  cheap = 0;
  dear: number;
  readonly most: number[];
  readonly fewest: number[];
  private readonly claims: readonly Claim[];
  private readonly budget: number;
  private readonly whole: boolean;
  // A claim that wants the same at both ends is settled, so each probe costs less than the one before.
  private open: number[];
  private settled = 0;
  /** The last two prices tried, with how far demand went over the budget. */
  private trail = [
    { price: 0, excess: 0 },
    { price: 0, excess: 0 },
  ];

  constructor(claims: readonly Claim[], budget: number, whole: boolean) {
    this.claims = claims;
    this.budget = budget;
    this.whole = whole;
    this.dear = 2 * steepest(claims) || 1;
    this.most = claims.map(({ high }) => high);
    this.fewest = claims.map(({ low }) => low);
    this.open = claims.map((_, index) => index);
  }

  close(guess: number): void {
    const lowest = LOWEST_PRICE * this.dear;
    this.probeInside(guess * GUESS_MARGIN);
    this.probeInside(guess / GUESS_MARGIN);
    if (this.cheap === 0) this.probeAround(this.priceOfTakingAll());
    for (let fall = FIRST_FALL; this.cheap === 0 && this.dear > 0; fall *= fall) {
      if (this.dear < lowest) return;
      this.probe(this.dear / fall);
      if (this.cheap === 0 && fall === FIRST_FALL ** 2) this.probe(0);
    }
    // Halving alone would do. The short cuts make the number of probes all but independent of the amounts' size.
    while (this.dear - this.cheap > PRICE_PRECISION * this.dear) {
      const missed = this.miss();
      const price = this.priceOfLargestClaim();
      if (price !== null) this.probeAround(price);
      else for (let tries = 0; tries < 3 && this.probeInside(this.secant()); tries++);
      if (!(this.miss() < GOOD_PROGRESS * missed)) this.probeInside(Math.sqrt(this.cheap) * Math.sqrt(this.dear));
    }
  }

  /** How far from the budget the nearer end of the bracket is. */
  private miss(): number {
    return Math.min(Math.abs(sum(this.most) - this.budget), Math.abs(sum(this.fewest) - this.budget));
  }

  private secant(): number {
    const [before, last] = this.trail;
    return last.price - (last.excess * (last.price - before.price)) / (last.excess - before.excess);
  }

  /** Without a cap, the price cannot fall far below that at which someone would take the whole budget. */
  private priceOfTakingAll(): number {
    const { most, fewest } = this;
    const left = this.budget - sum(fewest);
    let price = 0;
    for (const index of this.open) {
      if (left <= 0 || most[index] - fewest[index] < left) continue;
      const { curve } = this.claims[index];
      const all = fewest[index] + left;
      price = Math.max(price, Math.min(slopeAt(curve, all), rise(curve, fewest[index], all) / left));
    }
    return price;
  }

  /** Where one claim makes up most of what is open: the price at which it leaps, or takes what the others leave. */
  private priceOfLargestClaim(): number | null {
    const { most, fewest, open } = this;
    const total = open.reduce((jumps, index) => jumps + most[index] - fewest[index], 0);
    const index = open.find((at) => most[at] - fewest[at] >= total / 2);
    if (index === undefined) return null;
    const claim = this.claims[index];
    const [low, high] = [fewest[index], most[index]];
    const leaps =
      !isConcaveBetween(claim, low, high) || claim.curve.logs.length === 0 || (this.whole && high - low === 1);
    if (leaps) return rise(claim.curve, low, high) / (high - low);
    if (high - low < DOMINANT * total) return null;
    const { excess } = this.trail[1];
    return slopeAt(claim.curve, clamp((excess > 0 ? high : low) - excess, low, high));
  }

  /** Closes the bracket, if demand passes the budget at just this price. */
  private probeAround(price: number): void {
    this.probeInside(price * (1 + PRICE_PRECISION / 4));
    this.probeInside(price * (1 - PRICE_PRECISION / 4));
  }

  private probeInside(price: number): boolean {
    const inside = price > this.cheap && price < this.dear;
    if (inside) this.probe(price);
    return inside;
  }

  private probe(price: number): void {
    const { claims, most, fewest, open, whole } = this;
    const wanted = open.map((index) => demand(claims[index], price, whole, fewest[index], most[index]));
    const excess = this.settled + sum(wanted) - this.budget;
    const clears = !whole && Math.abs(excess) <= PRICE_PRECISION * this.budget;
    this.trail = [this.trail[1], { price, excess }];
    if (clears || excess >= 0 || price === 0) {
      this.cheap = price;
      for (let at = 0; at < open.length; at++) most[open[at]] = wanted[at];
    }
    if (clears || excess <= 0) {
      this.dear = price;
      for (let at = 0; at < open.length; at++) fewest[open[at]] = wanted[at];
    }
    for (const index of open) if (most[index] === fewest[index]) this.settled += most[index];
    this.open = open.filter((index) => most[index] !== fewest[index]);
  }
}
