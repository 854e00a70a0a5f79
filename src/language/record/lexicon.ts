/** What each phrase does in a question on the record. An underscore joins the words of one phrase. */
const PHRASES = {
  filler: `the a an and or of for in on at during with across throughout within among out_of is are be been am do does has have
    it that this those these there 's just please pls thanks hey hi ok so then also actually really exactly ever still what
    what_about how show show_me tell_me give_me list get_me let_me_see can_you could_you can_i i_want i_need i'd_like see
    our us we we're we've you as whole entire full one ones unit_of worth amount number terms based , . ? ! ; : ( ) ' = … ’
    its grand single start_of beginning_of end_of go went came come get_done get_on got_on figure volume calendar recorded actual actuals quick both only`,
  everyone: `everyone everybody all_of_us the_team our_team my_team whole_team entire_team team_total team_'s team-wide lab
    the_group our_group the_department our_department whole_department the_company organisation organization org all`,
  pronoun: "he she they his her their him them",
  self: "i me my myself mine i'm i've",
  past: `did was were had got done do_we_do has_done have_done how_did so_far to_date historically on_record according_to_the_record`,
  produced: `published publish publishes wrote write written authored sold sell closed close booked book resolved
    resolve solved solve produced produce delivered deliver shipped ship made generated generate brought_in bring_in billed
    bill earned earn raised completed complete finished finish handled handle managed achieved put_out landed won performed
    treated saw processed packed picked pulled_in turned_out contributed contribute`,
  received: `received receive given gave give allocated assigned hand_out handed_out handed give_out gave_out given_out
    spent spend used use held hold supervised supervise logged went_to go_to distributed get`,
  result: "output result production performance numbers figures",
  howMany: "how_many count number_of",
  howMuch: "how_much",
  total: `total totalled totaled sum sum_up + add_up added_up in_all in_total altogether together combined overall cumulative
    between_them jointly plus`,
  average: "average avg mean averaged averaging typical on_average",
  share: "share percentage percent proportion fraction % came_from come_from account_for accounted_for",
  efficient: "efficient efficiency convert converted conversion conversion_rate",
  per: "per / for_every for_each divided_by to_each",
  ratio: "ratio",
  by: `by which broken_down_by split_by grouped_by breakdown_by break_down_by break_down breakdown split table`,
  each: "each every",
  who: `who whom whose performer people person rep salesperson salespeople seller agent
    employee member staff colleague professor prof
    faculty faculty_member researcher author supervisor pi individual
    anyone anybody someone name closer producer head squad doctor physician nurse
    clinician therapist consultant analyst advisor adviser recruiter technician driver worker operator teacher lecturer
    scientist academic writer lawyer partner engineer developer dev ae store shop branch clinic site crew player`,
  unitWord: "unit team department group region office division",
  when: "when over_time",
  highest: `most best top highest largest biggest greatest strongest max maximum peak led leader leading first_place
    most_productive descending highest_first best_first`,
  ranked: "rank ranked ranking leaderboard league_table standings sort sorted order ordered",
  lowest:
    "least fewest worst bottom lowest smallest weakest slowest min minimum least_productive ascending worst_first lowest_first",
  more: "more better higher bigger larger",
  less: "less fewer worse lower smaller",
  rise: "improved improve improvement grew grow grown growth rose rise risen increase increased up go_up went_up jump gained",
  fall: "declined decline dropped drop fell fall fallen decrease decreased down go_down went_down slipped shrank",
  change:
    "change changed difference differ up_or_down delta mom qoq month-over-month month-on-month quarter-over-quarter quarter-on-quarter week-over-week",
  compare: "compare compared comparison comparing stack_up side_by_side",
  versus: `vs v versus against than compared_to compared_with compare_to compare_with compares_to relative_to stack_up_against
    next_to`,
  yearOnYear: "yoy year_on_year year_over_year year-on-year year-over-year",
  above: "more_than above greater_than higher_than exceeded exceed exceeding beat topped >",
  over: "over",
  below: "less_than fewer_than under below lower_than <",
  atLeast: "at_least no_less_than no_fewer_than >_=",
  atMost: "at_most no_more_than <_=",
  orMore: "or_more or_above or_higher",
  orLess: "or_less or_fewer or_below",
  nothing: "no nothing not_a_single without_any",
  not: "not didn't never",
  any: "any anything",
  without: `without excluding exclude except except_for apart_from aside_from other_than besides not_counting not_including
    leaving_out leave_out minus but ignoring`,
  from: "from starting starting_from starting_in",
  since: "since",
  onwards: "onwards onward and_later",
  to: "to - – —",
  until: "until till through thru up_to up_until",
  between: "between",
  before: "before prior_to",
  after: "after",
  /** Known, so that a question with one is refused and not taken for another. */
  unsupported: "median variance deviation percentile correlation streak consistent",
  equal: "equal_to",
  inFull: "in_full",
  asFile: "as_file as_a_file as_csv as_a_csv as_a_page",

  target: "target quota goal the_number our_number",
  track: `on_track on_pace on_course on_target pace pacing tracking track off_track behind_schedule attainment run_rate progress
    stand`,
  behind:
    "behind ahead short falling_behind lagging at_risk gap shortfall far far_off left remaining to_go close_the_gap",
  reach:
    "hit hitting reach reaching reached meet meeting met make making miss missing missed get_to get_there catch_up",
  future: "will going_to gonna can likely chance odds probability we'll expected would need needed take",
  doing: "doing going looking coming_along where now right_now currently towards toward",
  set: "set change_to update raise make_it let_'s should_be",
  remove: "remove delete clear cancel none scrap",
  ramp: `ramp ramping ramped ramp_up ramping_up ramp-up ramped_up onboarding settling_in up_to_speed getting_up_to_speed
    same_tenure same_stage`,
  newcomers: " new_hire newcomer new_reps new_people new_starters new_joiners novices others peers",
  summary: "summary summarise summarize recap one-pager one_pager briefing write-up",
  meeting: `the_meeting my_meeting our_meeting a_meeting team_meeting staff_meeting board_meeting the_board my_boss leadership
    qbr review shareable one_page page prepare put_together`,
};

export type Role = keyof typeof PHRASES;

const ROLES = new Map(
  Object.entries(PHRASES).flatMap(([role, phrases]) =>
    phrases
      .trim()
      .split(/\s+/)
      .map((phrase) => [phrase.replaceAll("_", " "), role as Role] as const),
  ),
);

/** A plural, or a verb's third person, does the job of its plain form. */
export function roleOf(phrase: string): Role | undefined {
  const lower = phrase.toLowerCase();
  return ROLES.get(lower) ?? (/^\w{3,}$/.test(lower) ? ROLES.get(lower.replace(/s$/, "")) : undefined);
}

export const LONGEST_PHRASE = 4;

/** Any word of a group an output that is called by another. */
export const OUTPUT_SYNONYMS = [
  ["revenue", "sales", "bookings", "turnover", "income", "money", "business", "amount", "arr"],
  ["papers", "publications", "articles", "pubs"],
  ["tickets", "cases", "issues", "resolutions"],
  ["points", "velocity"],
];
