import { randomUUID } from "node:crypto";
import { isManager, managesUnit, maySee, notYourFigures, type Role, visiblePeople } from "../access/roles.js";
import { overviewFor } from "../access/view.js";
import { AllotError } from "../errors.js";
import type { Wording } from "../language/plain/wording.js";
import type { Log } from "../log.js";
import type { Attachment, Courier } from "../reply/conversation.js";
import type { Author, Channel } from "../store/schema/common.js";
import type { State } from "../store/state.js";
import type { Store, Trigger } from "../store/store.js";
import { withheldFrom } from "../team/anonymity.js";
import type { Calendar } from "../team/calendar.js";
import type { Overview, Scope } from "../team/overview.js";
import type { Person, Resource, Team } from "../team/team.js";
import type { PlatformName } from "../team/values.js";
import type { Analyst, Subject } from "../workers/analyst.js";
import type { FileReader } from "../workers/files/pool.js";
import type { Findings, JobName, Query } from "../workers/jobs/jobs.js";
import { panelKey, panelOf } from "../workers/jobs/panel-of.js";
import { withholding } from "../workers/jobs/withholding.js";
import type { CommandInfo, Result } from "./command-info.js";
import type { Session } from "./session.js";

export interface BotParts {
  store: Store;
  analyst: Analyst;
  /** Without it, files are read on this thread. */
  readFile?: FileReader;
  log: Log;
  now(): Date;
  /** From ALLOT_MANAGERS. They cannot be removed in chat. */
  firstManagers: readonly string[];
  /** Filled in as each platform starts. */
  couriers: Partial<Record<PlatformName, Courier>>;
  /** Whether a person is there to confirm an import or an erasure. Scripts are not asked. */
  confirms: boolean;
  /** Whether the model is fitted again after each change, ahead of the next question. */
  refits?: boolean;
  /** With .env. Sources read their tokens from it. */
  env?: Record<string, string | undefined>;
}

/** What lasts for the bot's whole life. */
export interface Services extends BotParts {
  commands: readonly CommandInfo[];
  /** Loaded on demand, so that exact commands never pay for them. */
  wordings(): Promise<readonly Wording[]>;
  runSchedule(id: number): Promise<void>;
  /** Answers a question about the demo lab. */
  preview(text: string, context: Context): Promise<Omit<Result, "buttons">>;
}

export interface ContextParts {
  state: State;
  role: Role;
  session: Session;
  /** What `services.store` stores with the request's change. */
  trigger?: Trigger;
  isDemo?: boolean;
  isEdit?: boolean;
  /** What the request is known to concern, each narrowing the view further. */
  scopes?: Scope[];
  channel?: Channel;
  attachments?: Attachment[];
  /** A form's fields, by id. */
  values?: Record<string, string>;
  /** Why the store could not be read. `state` is then empty. */
  damage?: AllotError;
}

/** All that a command may use while it answers one request. */
export class Context {
  readonly services: Services;
  readonly state: State;
  /** With people under the names that the asker knows. To change it, start from `state.team`. */
  readonly team: Team;
  readonly overview: Overview;
  readonly role: Role;
  readonly session: Session;
  readonly channel: Channel | undefined;
  readonly attachments: Attachment[];
  readonly values: Partial<Record<string, string>>;
  readonly #parts: ContextParts;

  constructor(services: Services, parts: ContextParts) {
    const { state, role, session, channel, attachments = [], values = {}, scopes = [] } = parts;
    this.#parts = { trigger: {}, ...parts };
    this.services = services;
    this.state = state;
    this.overview = scopes.reduce((view, scope) => view.within(scope), overviewFor(role, state.team, services.now()));
    this.team = this.overview.team;
    this.role = role;
    this.session = session;
    this.channel = channel;
    this.attachments = [...attachments];
    this.values = values;
  }

  /** Set for a button that must act only once. */
  get ticket(): string | undefined {
    return this.#parts.trigger?.ticket;
  }

  set ticket(ticket: string | undefined) {
    Object.assign(this.#parts.trigger ?? {}, { ticket });
  }

  /** The same request, seen from the one unit that it concerns, if there is one. */
  within(scope: Scope): Context {
    const scopes = [...(this.#parts.scopes ?? []), scope];
    return new Context(this.services, { ...this.#parts, attachments: this.attachments, scopes });
  }

  /** The same request on a team that is not stored. */
  imagining(team: Team): Context {
    return new Context(this.services, { ...this.#parts, state: { ...this.state, team, edition: randomUUID() } });
  }

  get author(): Author {
    const { platform, id, email } = this.role.user;
    return { platform, id, ...(email && { email: email.toLowerCase() }) };
  }

  get people(): readonly Person[] {
    return visiblePeople(this.role, this.team.people);
  }

  /** Those whose data the asker may change. */
  get managed(): Person[] {
    return this.team.people.filter(({ unit }) => managesUnit(this.role, unit));
  }

  get next(): string {
    return this.#timeline.next;
  }

  /** Without any history there is no next period, and nothing to fit. */
  get #timeline(): { next: string; calendar: Calendar } {
    const { next, calendar } = this.overview;
    if (next !== undefined && calendar) return { next, calendar };
    throw new AllotError(
      "no_data",
      "There is no history yet. A manager can import a file or record a row; to see how, type: help import",
    );
  }

  get isDamaged(): boolean {
    return this.#parts.damage !== undefined;
  }

  /** Throws if the store is damaged, so that it is never mistaken for an empty one. */
  intact(): this {
    if (this.#parts.damage) throw this.#parts.damage;
    return this;
  }

  /** The message is a rewrite of an earlier one. */
  get isEdit(): boolean {
    return this.#parts.isEdit === true;
  }

  get isDemo(): boolean {
    return this.#parts.isDemo === true;
  }

  checkUsable({ writes, repairs }: CommandInfo): void {
    if (!repairs) this.intact();
    if (this.isDemo && (writes || repairs)) {
      throw new AllotError("not_allowed", "The demo lab is for looking only. Try: demo allocate 10 phd");
    }
  }

  period(index: number): string {
    return this.#timeline.calendar.period(index);
  }

  index(period: string): number {
    return this.#timeline.calendar.index(period);
  }

  person(id: number): Person {
    const person = this.overview.person(id);
    if (person) return person;
    // A made-up button must not reveal which ids exist.
    if (!isManager(this.role)) throw notYourFigures();
    throw new AllotError("out_of_date", "That is about someone who is no longer in the history. Please ask again.");
  }

  resource(id: string): Resource {
    const resource = this.team.resources.find((candidate) => candidate.id === id);
    if (resource) return resource;
    throw new AllotError("out_of_date", "That is about a resource that is no longer in the history. Please ask again.");
  }

  /** A person's name, if the asker may know it. */
  nameOf(person: Person | undefined, otherwise = "a colleague"): string {
    return person && maySee(this.role, person) ? person.name : otherwise;
  }

  get #subject(): Subject {
    const { next, overview, author, role } = this;
    const withheld = withheldFrom((person) => maySee(role, person), overview);
    return {
      user: `${author.platform}:${author.id}`,
      edition: JSON.stringify([this.isDemo, this.state.edition, panelKey(overview), withheld.rows, withheld.traits]),
      panel: () => withholding(panelOf(overview, next), withheld),
    };
  }

  ask<Name extends JobName>(job: Name, query: Query<Name>): Promise<Findings<Name>> {
    return this.services.analyst.ask(this.#subject, job, query);
  }

  /** Fits in the background, so that the next question finds it ready. */
  refit(): void {
    if (this.overview.next !== undefined) this.services.analyst.prepare(this.#subject);
  }

  /** Changes the latest state, which may be newer than the one that this request was read against. */
  change<Value = undefined>(
    action: string,
    edit: (state: State) => { state: State; people?: number[]; result?: Value },
  ): Promise<Value> {
    const units = this.role.organisation ? undefined : this.role.units;
    return this.services.store.change((latest) => {
      const { state, people = [], result } = edit(latest);
      return { state, change: { by: this.author, units, action, people }, result: result as Value };
    });
  }

  async changeTeam(action: string, people: number[], edit: (team: Team) => Team): Promise<Team> {
    return this.change(action, (state) => {
      const team = edit(state.team);
      return { state: { ...state, team }, people, result: team };
    });
  }
}
