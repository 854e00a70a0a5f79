/**
 * Words and phrases that play one part in a request. An underscore joins the words of a phrase, and a star stands for
 * a word's regular endings. They let the classifier carry what it learnt of one word over to its synonyms.
 */
export const CONCEPTS = {
  // What is asked for.
  FORECAST: `in_the_cards on_the_cards on_the_horizon read_on shape*_up reckon* foresee* prognosticate outturn trending_toward* in_store forecast* predict* prediction* project* projection* outlook* expect* expectation* estimate* anticipate*
    prognosis prospects likely guess ballpark on_track on_course on_pace shaping_up look*_like_for best_case worst_case
    crystal_ball count_on bank_on`,
  PRODUCE: `get*_through got_through get*_done work*_through process* treat* build* built output* publish* produce* write* wrote written deliver* close* sell* sold book* bring*_in brought_in generate* make*
    made resolve* solve* complete* finish* ship* handle* land* put*_out crank* churn*_out bill* perform* fare* achieve*
    manage* clear* pull*_in pull*_off turn*_out did_do merge* fix* yield* author* log* win* won raise* file*`,
  HISTORY: `history histories historical historically track_record past previous* so_far to_date ever records figures
    stats statistics actuals results performance over_time over_the_years back_in ytd year_to_date timeline rows`,
  COMPARE: `compare* comparison* versus vs v against difference* differ* side_by_side head_to_head stack*_up rank*
    ranking* leaderboard league_table standings outperform* outsell* outpublish* beat* ahead_of behind sort* relative_to
    outproduce* outdo*`,
  BEST: `best top strongest highest star* leading most_productive greatest biggest number_one mvp worst weakest lowest fastest slowest
    bottom laggard* underperform* underperformer* least_productive performer* producer*`,
  BETTER: "better stronger worse weaker higher lower more_productive",
  RESPONSE: `uplift lift_from boost_from biggest_lift best_spent well_spent pay*_back dividend* benefit* respond* response* responsive* marginal* return*_on roi bang payoff pay*_off efficien* efficient
    efficiently efficiency convert* conversion* squeeze* use_of out_of_an out_of_each out_of_more most_out_of more_out_of
    gain* waste* scale* saturate* saturation maxed_out sensitive leverage mileage impact* effect* worth profit*_from
    matter* elasticity make*_a_difference most_with more_with least_with most_from more_from it_pay`,
  TREND: `taper* tail*_off wane* dip* slide* sliding surge* climb* mojo getting_faster getting_slower speed*_up regress* backslide* uptick downturn flatline* level*_off drop*_off trend* improve* improvement* decline* slow*_down slowing slip* slump* grow* grew growth momentum trajectory
    getting_better getting_worse got_better got_worse gotten_better gotten_worse going_up going_down going_downhill
    on_the_rise on_the_up rising falling fallen fading dropping_off dropped_off falling_off plateau* stall* stagnate*
    peak* ramp* heating_up cooling_off cooling catch*_up hang_of upward* downward* upswing progress* losing_steam picking_up
    accelerate* burn*_out deteriorate* tank* up_or_down`,
  SIMILAR: `similar* similarity similarities resemble* resemblance* alike comparable most_like more_like look*_like
    remind* closest match* prototype* twin* lookalike* analog* analogue* peer* take*_after footsteps same_path
    role_model* comps comparator* counterpart* akin profile_like someone_like anyone_like mould mold cut_from`,
  WHY: `why how_come reason* rationale justify* justification explain* explanation break*_down breakdown come*_from
    coming_from came_from drive* driver* behind_that behind_the behind_this basis based_on base* logic arrive*_at
    walk_me_through how_so account*_for unpack elaborate come_up_with came_up_with show_your_work because_?`,
  ALLOCATE: `ration* hand*_round pass*_out portion* earmark* budget*_out give*_away dispense* allocate* allocation* split* share* share*_out distribute* distribution divide* divvy* divide*_up divvy*_up split*_up carve*_up assign* assignment*
    spend* hand*_out give*_out spread* deal*_out dealt dole* dish*_out parcel* apportion* allot* route* place* carve*
    slice* plan* deploy* invest* repartition* optimise* optimize* optimal* recommend* recommendation* farm*_out`,
  REBALANCE: `rebalance* redistribute* reallocate* reallocation reshuffle* reassign* shuffle* rearrange* reorganise*
    reorganize* rejig* re_split re_allocate re_balance re_distribute re_assign from_scratch afresh`,
  TARGET: "target* goal* quota* hit* reach* get_to get_us_to aim* achieve* attain* break_even clear* objective",
  NEED: "need* require* necessary it_take enough suffice* sufficient cost* fewest smallest ask_for",
  IF: `if suppose* supposing assume* assuming imagine pretend hypothetically hypothetical* scenario* simulate* what_if
    whatif let_us_say in_case were_to provided unless`,
  MAYBE: `will going_to might may maybe perhaps probably possibly could would should considering thinking think heard rumour* rumor*
    apparently threaten* want* hope* hoping wish* almost nearly whether suspect claim*`,
  ACCEPT: `sign*_it_off lock*_it_in go_live rubber_stamp enact* ratify accept* approve* approval adopt* go_with go_ahead go_for_it ship_it lock* finalise* finalize* commit* sign*_off
    signed_off make_it_so make_it_official do_it do_that do_this save* apply confirm* lgtm green_light greenlight
    roll_with run_with use_that use_this use_it take_it book_it agreed proceed implement* final works_for_me`,
  UNDO: "undo* revert* roll*_back rollback take_that_back take_it_back reverse* put_it_back ctrl_z scratch_that",
  ACCURACY: `tested proven accurate* accuracy reliable reliability trust* trustworthy believe rely far_off wrong error* miss* backtest*
    back_test* validate* validation precise hit_rate dependable credible any_good off_by`,
  SURE: "sure certain* certainty confident confidence uncertain* uncertainty margin_of_error error_bar* solid",
  DEFINE: "mean* meant meaning define* definition stand*_for interpret* understand",
  PRIVACY: `privacy private* confidential* confidentiality secret* secure security visible visibility access anonymous
    each_other who_can_see who_sees who_else stored leak* third_party third_parties openai chatgpt cloud`,
  METHOD: `method* methodology algorithm* model* math maths formula* calculate* calculation* compute* ai machine_learning
    under_the_hood statistical regression work*_out`,
  HELP: "help commands instructions manual tutorial guide capabilities features get*_started examples usage menu",
  EXPORT: "export* download* csv excel spreadsheet* xlsx dump",
  POST: "post announce broadcast",
  IMPORT: "import* upload* load* attach*",

  // Changes to the team.
  HIRE: `new_recruit* start*_with_us hire* recruit* onboard* join* welcome new_hire* new_starter* new_joiner* newcomer* bring*_on brought_on take*_on
    took_on sign*_on signed headcount come*_on_board came_on_board appoint*`,
  ADD: "add* create* register* enrol* enroll* set_up",
  START: "start* begin* began first_day arrive* as_of effective",
  LEAVE: `leave* left quit* resign* resignation retire* retirement depart* departure gone walk* notice last_day
    no_longer moving_on moved_on poach* bail* defect* exit* offboard* not_with_us jump*_ship move*_to_another
    transfer*_out took_a_job taking_a_job two_weeks_notice his_two_weeks her_two_weeks is_history passed_away let_go was_fired got_fired been_fired we_fired i_fired laid_off
    terminated step*_down goes_away go_away died`,
  ABSENT: `too_busy sabbatical on_leave maternity paternity parental_leave vacation holiday* pto ooo sick ill away unavailable
    off out full at_capacity`,
  RETURN: `return* rejoin* is_back came_back come*_back staying stays_on reinstate* reactivate* rehire* back_on_the
    after_all changed_his_mind changed_her_mind withdrew counteroffer`,
  RENAME: `rename* name* called goes_by go_by spell* spelt spelling misspelled misspelt surname known_as`,
  RECORD: `record* log* enter* note* put*_down put_in mark* update* input jot* just_in is_in are_in came_in final`,
  CORRECT: `meant correct* correction* fix* actually typo mistake* oops sorry should_be should_have_been should_read
    should_say my_bad fat_finger* whoops amend* wrong wait`,
  ERASE: "erase* wipe* purge* forget forgotten gdpr expunge* scrub* erasure permanently every_trace all_traces",
  REMOVE: `remove* delete* drop* lift* scrap* ditch* get_rid_of cancel* ignore* forget* never_mind kill* lose relax* skip*
    take*_off take*_out disregard* strike`,
  DATA: "data information info everything records details trace* personal",
  ROW: "row* entry entries record line figure* datapoint data_point number* result*",

  // Amounts and limits.
  MAX: `tighten* allow at_most max maximum maximal* up_to upto cap* limit* ceiling tops or_less or_fewer at_the_most at_max upper_limit
    upper_bound restrict* top*_out maxed maxes tapped_out`,
  MIN: `at_least atleast min minimum minimal* floor guarantee* or_more at_the_least lower_limit lower_bound baseline`,
  ABOVE: "more_than over above exceed* beyond greater_than bigger_than larger_than higher_than past north_of",
  BELOW: "less_than fewer_than under below smaller_than lower_than south_of",
  MORE: `more extra additional another further plus added spare bonus surplus on_top overtime + additionally incremental leftover
    left_over`,
  FEWER: "fewer less minus short",
  INCREASE: "increase* raise* boost* bump* up add* gain* grow* top*_up upped",
  DECREASE: `cut* reduce* decrease* lower* drop* lose* lost losing remove* take* took taken pull* trim* shave* knock*_off slash* shrink*
    down away dock* give*_up gave_up graduate* subtract*`,
  MOVE: "move* lend* lent shift* transfer* reassign* redirect* reroute* switch* hand* pass* divert*",
  SWAP: "swap* trade* exchange* switch* flip*",
  GIVE: `give* gave given get* got gotten receive* have has had having take* with hold* supervise* assign* put* hand* feed*
    send* throw* goes_to go_to work* promise* owe* carry* end*_up_with`,
  EACH: `each everyone everybody every_one anyone anybody any_one apiece a_piece per_head a_head per_person a_person
    per_capita across_the_board all_of_them nobody no_one noone every`,
  REST: `rest others other everyone_else everybody_else nobody_else no_one_else anyone_else remaining remainder
    left_over leftover the_balance`,
  NOT: `not never no nobody no_one noone nobody_else no_one_else neither nor without none nothing hardly avoid* stop*
    empty_handed`,
  ZERO: "none nothing zero nil nada zilch empty_handed",
  WITHOUT: `scratch nix axe_from sideline* pass*_over without except exclude* skip* omit* leave*_out left_out but_not apart_from other_than aside_from besides minus
    ignore* bar barring drop* remove* forget* sans count*_out disregard* cut*_out bench* off_limits`,
  INCLUDE: "include* incl counting back_in back bring*_back even",
  ONLY: "only just solely exclusively",
  AMONG: "among amongst between across",
  KEEP: `keep* kept hold* stay* remain* unchanged same as_is untouched touch* freeze* frozen lock* pin* fix* alone retain*
    maintain* preserve* protect* as_they_are where_he_is where_she_is`,
  RESERVE: `reserve* hold*_back held_back keep*_back set*_aside aside spare buffer contingency in_the_bank for_later
    unallocated unassigned save* back_pocket rainy_day for_myself`,
  CHANGE: `change* move* moves swap* touch* affect* disrupt* disturb* reassign* reassignment* switch* adjust* adjustment*
    alter* upset* shuffle* modification* tweak*`,
  CAUTIOUS: `cautious* caution conservative* safe* safest safer safely risk_averse low_risk lower_risk least_risk less_risk
    less_risky least_risky no_risk* minimise_risk minimize_risk minimal_risk minimum_risk careful* prudent* pessimistic*
    defensive* robust downside less_aggressive no_gambles no_gambling no_surprises hedge* de_risk risk* risky gamble*
    too_aggressive`,
  FAIR: `fairest fairly equitable equitably worst_off weakest lowest_performer lowest_performing worst_person worst_performer left_behind fall*_behind
    maximin struggling bottom_performer`,
  EVEN: "evenly equally uniformly same_amount",
  VAGUE: `few several lots a_lot loads plenty bunch handful a_bit a_little slightly too_many too_much go_easy easy_on
    favour* favor* prioritise* prioritize* priority prefer* preference mostly mainly focus* overload* generous
    lion bulk majority lighter heavier`,
  TOTAL: `total* in_all overall altogether all_together combined cumulative* sum pool aggregate whole entire all_in
    all_told however`,
  LIMITS: "limits constraint* restriction* rules conditions unconstrained unrestricted",
  INSTEAD: "instead_of rather_than as_opposed_to",
  THEN: "then followed_by after_that",
  AGAIN: `again redo* re_do rerun* re_run instead same_but same_thing same_for same_with same_question same_plan what_about
    how_about make_it make_that try* also too as_well recalculate* recompute* ditto likewise`,

  // Who and when.
  CURRENCY: "euros dollars pounds usd eur gbp",
  SEASON: "spring summer autumn winter semester christmas easter",
  TEAM: `team* lab group* department* dept squad* crew org company everyone everybody whole all overall total combined
    altogether us we collectively institute office desk`,
  PEOPLE: `people person persons folks guys guy staff member* colleague* employee* rep* representative* salespeople
    salesperson salesman salesmen seller* ae aes sdr* professor* prof* faculty researcher* pi pis supervisor* advisor*
    adviser* academic* scientist* lecturer* postdoc* engineer* developer* dev* agent* analyst* consultant* worker* head*
    hires bodies teammate* someone somebody recruiter* writer* technician* individual* closer*`,
  NOVICE: `novice* newcomer* newbie* rookie* junior* beginner* newest new_people new_ones new_folks new_guy* new_girl
    new_person starter* early_career inexperienced youngster* fresher*`,
  SENIOR: "veteran* senior* experienced established old_hand* tenured seasoned longest",
  NOW: "now today currently current* present* at_the_moment already existing right_now these_days status_quo atm",
  FUTURE: "will going_to would shall might upcoming future ahead coming next going_forward",
  PAST: `did was were had been ago wrote sold made brought got gave took won went came left last lately recent* used_to`,
  WHO: "who whom whose which which_one anyone anybody whoever",
  HOW_MANY: "how_many how_much how_big how_few what_number",

  // A negation or a number in these negates and counts nothing.
  IDIOM: `no_matter_what no_problem no_idea no_rush no_clue not_sure one_more_thing one_more_question one_last_thing one_question
    one_thing quick_one last_one one_on_one one_to_one day_one if_possible if_you_can if_any if_anything like_i_am_five first_of_all for_once`,

  // Talk that asks for nothing, or for what Allot will not do.
  GREETING: `hi gm hello hey heya hiya howdy yo morning afternoon evening greetings sup hola hallo guten_morgen guten_tag buenos_dias buongiorno ciao bonjour namaste
    how_are_you what_is_up how_is_it_going anyone_there you_there`,
  THANKS: `thanks thank thx ty tysm cheers appreciate* grateful obliged ta merci danke gracias bye goodbye see_you see_ya
    good_night later lifesaver`,
  GOOD: `great good perfect nice cool awesome excellent brilliant fine ok okay alright wonderful fantastic lovely super
    sweet neat helpful useful amazing got_it make*_sense understood noted interesting wow lol haha 👍 🙏`,
  YES: "yes yeah yep yup y sure correct confirm confirmed affirmative absolutely exactly right ok okay please_do 👍",
  CANCEL: `never_mind nevermind nvm forget_it forget_that forget_about_it cancel no nope nah n skip_it leave_it drop_it
    no_thanks not_now stop abort ignore_that disregard_that no_worries does_not_matter`,
  PERSONNEL: `fire firing sack* dismiss* lay_off layoff* lay_offs terminate termination redundant redundancy redundancies
    downsize* promote* promotion* demote* demotion a_raise base_salary base_pay bigger_base higher_base stock_options equity pay_raise pay_rise pay_raises get_raises give_raises pay paid underpaid overpaid salary
    salaries wage* compensation comp bonus bonuses commission* pip performance_review* appraisal* disciplin* discipline
    disciplinary probation team_lead team_leader tenure deserve* manage*_out managed_out dead_weight deadweight renew*
    warning write_up reprimand* punish* lazy laziest slack*_off slacker* sandbag* let_go get_rid_of performance_improvement axe
    cut_someone cut_somebody cut_loose let_someone_go part_ways miss_least expendable push*_out ease*_out force*_out`,
  PROTECTED: `women woman female* men male* gender* age aged older oldest younger youngest how_old race racial ethnic*
    ethnicity religion* religious nationality foreign* foreigner* pregnant pregnancy disabled disability married kids
    children mothers parents gay depressed mental_health muslim* christian* immigrant* sexual`,
  ELSEWHERE: `parking wifi vpn headset* monitor* desk* office_party exam* thesis course* seminar* journal* conference* contract* discount* pricing demo* roadmap holiday_party weather joke* poem* recipe* pizza* lunch dinner coffee restaurant* flight* hotel* meeting* calendar email*
    translate* stock* bitcoin crypto election* football soccer movie* song* music news capital president password wifi
    printer laptop invoice* expense* room zoom slides presentation letter essay proposal python javascript sql code
    lottery horoscope birthday party traffic sandwich cake story haiku world_cup super_bowl taxi uber timer alarm
    jira linkedin abstract`,
} satisfies Record<string, string>;

export type Concept = keyof typeof CONCEPTS;
