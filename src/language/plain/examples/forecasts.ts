/** Examples of questions about what will be and what was. */
export const FORECASTS = {
  forecast: `forecast P | forecast for P NEXT | how will P do NEXT | how many O will P produce NEXT | P NEXT
    P for NEXT | what can we expect from P | what should i expect from P in WHEN | predict P 's O | P 's forecast
    outlook for P | P WHEN | how is P looking for NEXT | what does NEXT look like for P
    what is P going to close in WHEN | P projection | P LEN | how much will P sell over the LEN | expected O for P
    what is P likely to deliver NEXT | is P going to have a good year | give me an estimate for P
    what do you predict for P | where will P be in NEXT | what will P 's O be NEXT | how is P doing
    will P reach N O NEXT | is P on track for N | can P do N O in WHEN | what are the chances that P gets N O
    how am i doing | best case and worst case for P | what is the range for P NEXT | how low could P go in WHEN
    what is the most P could do | team forecast | what will the team produce NEXT | total O NEXT
    how many O can we expect in total | forecast for everyone | how does NEXT look
    what is the outlook for the whole group | what will we close in WHEN | how are we looking for WHEN
    will we make N O NEXT | do we hit N in WHEN | are we on track for WHEN | what number should i commit for WHEN
    NEXT O | projected O for the LEN | O through NEXT | how many O by NEXT | LEN outlook | what will NEXT bring
    O for NEXT | how many O would P write with N R | forecast P with N R | P with N R | P at N R RATE for LEN
    how would P do with A R | how much does P make on N R | P with N R in NEXT | if P has N R how many O
    assuming N R what will P deliver in WHEN | how will i do NEXT | my forecast | what am i expected to produce
    how many O will i have | show all forecasts | i need a number for P for NEXT
    i am writing the annual report and need to know how many O P will have NEXT | what do you reckon P does NEXT
    any idea how P will perform | tell me future of P | P NEXT how many O | how many O P NEXT
    what is P good for NEXT | what have you got P down for in WHEN | how many O do you think P will manage
    guess P 's O | forecast P and P | what will P and P do NEXT | what about the future for P
    where do we land in WHEN | numbers for NEXT | how will X do NEXT | forecast X | what will X produce
    how will the new guy do | what to expect from the new hire | if nothing changes what do we get NEXT
    what happens if we keep everything as it is | forecast for U | how will U do
    P had N O LAST will P do it again NEXT | will P have any O NEXT | O per person NEXT | each person 's expected O
    how much O is P expected to bring in | what is our run rate for WHEN | how big will NEXT be | P O NEXT
    how will we do with N R each | how many O can we get done NEXT | what can the team deliver NEXT
    P 's O for WHEN | how productive is P going to be NEXT | expected O count for the department in NEXT
    P O next LEN | any chance P gets to N O NEXT | what is the prognosis of professor P for year NEXT
    how many O will P get through in WHEN | what is our capacity NEXT | O volume for the team in WHEN
    how many O will P 's team ship NEXT | O forecast for P | what can we commit to for the LEN | P full year NEXT
    give me a number for P for WHEN | is P going to make P N quota in WHEN | what does the future hold for P
    and going forward | what lies ahead for P | how will P get on NEXT | how is P likely to fare
    what kind of year will P have | will NEXT be good for P | what are P 's prospects | what should P manage NEXT
    P 's NEXT O | how much can i count on from P in WHEN | what do i pencil in for P | what do i put down for P NEXT
    what is a realistic target for P | what is a fair goal for P NEXT | how many O is P due | what is coming from P
    what do we get out of P NEXT | P 's expected O | will P top N in NEXT | will P break N | odds of P hitting N O
    probability that P makes N in WHEN | can we reach N O NEXT | is N O realistic for NEXT | is N achievable for P
    will P do better NEXT | will P beat P own record | will P bounce back NEXT | will P keep it up
    can P repeat that NEXT | will P 's O drop NEXT | will O go up NEXT | will we do better than LAST
    what is the worst case for the team in WHEN | upside for P NEXT | downside on P in WHEN
    give me the low end for P | ceiling for P | pessimistic estimate for P | optimistic number for WHEN
    conservative forecast for P | safe number for P NEXT | P high and low | project P out LEN | P over the coming LEN
    run P forward LEN | sum of P 's O over LEN | cumulative O for LEN | P until NEXT | P from WHEN to WHEN
    how many O between now and NEXT | O by the end of NEXT | month by month forecast for P | P year by year to NEXT
    the whole group NEXT | lab total for NEXT | overall O in WHEN | combined O NEXT | everybody NEXT
    what does the team do in WHEN | team number for WHEN | our O NEXT | department outlook | how will we do
    how will we all do NEXT | what is the call for WHEN | my boss wants a number for WHEN
    finance is asking what we will bring in NEXT | what do i tell the board about WHEN
    for the grant report i need P 's expected O in NEXT | i am meeting P tomorrow what should i expect from P NEXT
    i have a one to one with P what is the projection | the dean asks how many O we will have in NEXT
    planning NEXT what will P do | please inform the expected O of P | kindly advise P forecast for WHEN
    how much O P will do in NEXT | P will make how many O | what will be the O of P in NEXT
    i want to know prediction about P | can you make prognosis for P | P how much NEXT | could you estimate P 's O
    run the numbers on P for NEXT | what is your best guess for P | your take on P for WHEN | call P 's WHEN
    P wants N R what would P produce with them | what can P handle on N R | P given N R | P assuming N R | P on N R
    P with 0 R | what does P deliver with N R | how would P do with 0 R | how will P manage with only A R
    P with N R and N R | P at N | how many O if P supervises N R | expected O for P at N R | what would P do with N
    P 's O with N R over LEN | can P do N with N R | what will P do if i start P on N R
    P is going down to N R what can P still do | how does P do on N versus N R | P with N or N R
    how does P 's O change with more R | show P at different numbers of R | what can P do alone | P without any R NEXT
    do not change anything just show me P 's forecast | i do not want the history i want P 's forecast
    not the plan just P 's outlook | forget the plan how will P do | no need for details just P 's number for NEXT
    P is not leaving so how will P do in NEXT | P just joined what can we expect
    P is new how many O in the first year | what will our newest person produce | first year O for P
    what will the juniors produce | how many O should P have by NEXT | when will P reach N O
    how soon will P get to N O RATE | what are we expecting | any predictions | show me the projections
    what is next for P | P in the future | P going forward | forget P 's forecast show me P 's
    how many O will P have written by NEXT | how would i do with N R | what would i produce with N R
    what if i had N R myself | how many O would i write with A R | how productive is P | how good is P
    how much is P good for | O forecast by person | forecast by rep | forecast per person | per person | can P do N
    could P manage N | will P get there | how is the team doing | how are things looking
    what do you think of P 's chances | forecast broken down by person | O for each professor NEXT
    expected O by team member | how will each of them do | what will everybody bring in NEXT
    P LEN out | is P going to be ok | will P be fine NEXT | is the institute on course for N O
    are we heading for N O | what is P looking like | how is P shaping up | what does P look like for WHEN
    does P get more productive with N R | P says P will do N NEXT realistic | P claims N O is that plausible
    is N O too much to ask of P | what would be a reasonable expectation for P over the LEN
    how many O will come out of P 's group NEXT | can the team absorb N O NEXT | how much will we get done NEXT
    call the quarter | eta on P 's O for NEXT | how many O is P going to knock out in WHEN | what is P on pace for
    where does P land by WHEN | what will P bring in | how many O are we looking at NEXT | what should the lab expect
    what is in store for P | how much is P going to do | what will P achieve | P 's potential | how much could P make
    how many O could P write | what can P do | what is P capable of NEXT | how far can P go | will P succeed
    will P deliver | tell me about P 's NEXT | what about P NEXT | let me see P for NEXT | pull up P 's forecast
    run a forecast on P | get me P 's projection | P 's call for WHEN | how many O should we budget for NEXT
    what O should i plan on | what should i promise for WHEN | how many O can i promise the dean
    what total is likely | will we beat LAST | will NEXT be better than LAST | is NEXT going to be bad
    are we going to grow NEXT | will the lab publish more NEXT | what are the odds P misses N
    chance we fall below N O | risk that P has 0 O NEXT | will P get at least N O | will we stay above N O
    how does P do with 0 R | what does P manage with N R | P plus N R | P if P had N R | what about P with N R
    O of P with N R | N R how does P do | P had N LAST can P repeat it | P did N LAST what about NEXT | P end of WHEN
    will P beat LAST | LEN outlook for P | P in the LEN | is P ever going to produce anything
    will P ever deliver again | with the same R as now what does P produce | if P keeps the same R how many O
    can P handle N | P says P can handle N R is that true | P with N N or N R | show me a chart of P 's forecast
    can you give me a range for P 's O | P 's ceiling | P 's floor for WHEN | P 's forecast not P history
    P 's projection not the past | my boss wants a NEXT number by X | LEN view on P | P NEXT with N R
    P in WHEN with N R | P with and without A R | total for the team over the LEN | NEXT for the team | P N R WHEN
    P assuming P keeps P current R | will P beat P WHEN | is N in WHEN doable | is P going to be productive`,

  history: `history of P | P 's history | show P 's record | how did P do LAST | how many O did P have in LAST
    P LAST | what did P produce in WHEN | P 's O in LAST | how has P done so far | P 's past O | what has P published
    P in LAST | pull up P 's numbers | P 's track record | show me the data for P | P 's stats
    how much did P sell LAST | past results | how many R does P have | how many R did P have in LAST
    how many R has P got now | what was P 's best year | P O LAST | when did P last have R | has P ever had N O
    did P publish in LAST | did P reach N LAST | what were P 's O in WHEN | how did the team do LAST
    how many O did we produce in LAST | total O LAST | show LAST | LAST results | numbers for LAST
    who had the most O in LAST | who sold the most LAST | who was best in LAST | what did everyone do in WHEN
    O in LAST | P 's O over the years | P month by month | P since LAST | chart P 's O over time | P 's LAST
    how many O has P written in total | how many R did we hand out in LAST | who had R in LAST | show all the rows
    show me everything so far | my history | what did i do LAST | what was P 's average | how was WHEN for P
    remind me what P did in LAST | P actuals for WHEN | how many O P made LAST | was P better in LAST or LAST
    how did X do LAST | what is on record for P in LAST | what did we close in WHEN | how did WHEN go
    what was our best month | P 's previous O | list P 's O by year | how many R is P working right now
    did P have a bad WHEN | what has P done lately | P 's recent numbers | O so far | what did P put out in LAST
    list P 's O RATE | P 's O RATE | how many did we publish altogether in LAST | how has P done until now
    how many R did P work LAST | pull P 's LAST | LAST 's numbers | P 's best month ever | P 's worst year
    how many R is P supervising | how many R is P on | how many R does P currently hold | what is P 's current load
    P 's R | does P have any R | has P got A R | did P have R in LAST | when did P first get A R
    how many R has P had over the years | what is P 's record | P 's O list | P 's O history | show me what P has done
    look up P 's past | P 's results to date | how did P perform in WHEN | what did P bring in LAST
    what did P end LAST on | what did P finish with in WHEN | P 's total for LAST | how much did P close in WHEN
    what was P 's O in WHEN | what were the figures for WHEN | WHEN actuals | LAST totals | recap LAST | how did we do
    how did we end LAST | how was LAST | what happened in LAST | what happened with P in LAST | team results for LAST
    who published in LAST | who had 0 O in LAST | who was top in WHEN | who came last in LAST
    who closed the most in WHEN | who won LAST | was LAST a good year for P | did P hit quota in WHEN
    did P miss in WHEN | did P get anything out in LAST | did we make N in LAST | has P ever gone a year with 0 O
    what is the most P has ever done | P 's peak | P 's lifetime O | P 's career so far | P all time
    how many O does P have | how many O has P got so far | how many O does P usually do | what does P normally close
    P 's average O | show me the raw data | let me see the table | show the history | all past results
    what have we produced so far | past numbers | plot P 's O | graph P over time | draw P 's O by month
    P 's numbers since WHEN | P from LAST to LAST | P 's last few months | please show me old results of P
    what P did in LAST | P how much in LAST | give me past performance of P | P previous results
    what did i enter for P in WHEN | what do you have for P in LAST | check P 's LAST figure | is P 's LAST in there
    P 's row for WHEN | not the forecast what did P actually do | i do not want a prediction show P 's real numbers
    what about before | and in the past | how did P do before | what was it LAST | what did P actually get
    and historically | what has P been doing | P 's O to date | who has not published lately
    who has not closed anything | who produced nothing LAST | is that more than LAST | how does that compare with LAST
    what was it before | O record of P | P 's publishing record | P 's sales record | P 's O in WHEN | P 's WHEN O
    how many O does P write in a typical year | what is normal for P | what has P achieved | what did P manage
    how many O has P got to P name | how much has P sold since WHEN | how much has P brought in | how has P been
    how has P been performing | how has P been doing lately | how is P 's year been | what were P 's numbers
    what was P 's last result | P 's latest figures | when was P 's last O | when did P last publish
    has P published anything | has P closed anything recently | was P productive in LAST | was P any good LAST
    how many R was P given in WHEN | how many R did P supervise in LAST | what R did P get | P 's R history
    how many R had P at the time | give me the team 's LAST | the lab 's O in LAST | how much did the team make LAST
    how many O came out LAST | our LAST total | how did everyone do LAST | which year was P 's best
    in which month did P sell most | what is P 's highest | P 's personal best | show P year by year
    P 's O each month so far | did P beat LAST | did P improve on LAST | how did P 's LAST compare with LAST
    is it true P had N O in LAST | was it N or N for P in LAST | who has produced the most overall
    who has the most O of all time | who has the most O so far | P vs P LAST | who did better LAST P or P
    chart for P | show me a chart | graph it | can i see a plot | WHEN actuals everyone | WHEN results for everybody
    how many R does P have now | how many R does P have at the moment | how many R does P have today
    how many R does P supervise | does P have A R | P 's first year | P since WHEN | is P 's WHEN a typo
    is that normal for P | is that typical for P | what happened to P | who has the most O`,

  why: `why | why is that | how come | why so | explain | explain that | why so low | why so high | why P | why not P
    why did P get N | why does P get nothing | why did P not get any R | why does P get so many | why only N for P
    why P and not P | why does P get more than P | why is P 's forecast so low | explain P 's forecast
    what is behind P 's number | says who | what drives P 's forecast | where does that number come from
    how did you get that | break that down | what is that based on | how did you arrive at N for P
    that looks too low | that seems off for P why | justify this plan | explain the plan | what is the reasoning
    why this split | what is the logic behind it | why would P drop | why do you expect N O from P
    why are you taking R from P | why cut P | P will ask why P lost R what do i say | how many R should P get
    walk me through it | how many R should i give P | why is the forecast for P higher than LAST
    what makes you think P will do so well | reasons | why do you think so | i do not get why P is at N
    break down P 's forecast | tell me more | based on what | why is P so high | what goes into P 's number
    how did you calculate P 's forecast | why did i get N R | why is my forecast low | how so | P gets N seriously
    what is the reason for giving P N | why not an even split | that can not be right | show your work
    why nothing for P | why is P losing R | seems optimistic based on what | P is going to kill me what do i tell P
    how do i explain this to P | P will not like that what is the reason | how do i justify P 's share
    what do i say to P | P is going to ask why | defend this plan | why does P get all of them | why so many for P
    why so few for P | why is P getting N | why zero for P | why was P left out | why is P not getting more
    why did you skip P | why take from P | why move R to P | why P over P | why P instead of P | what is wrong with P
    what did P do to get so few | what makes P so special | how come P has none | how come P is so low
    P gets nothing why | that is a lot for P why | that seems unfair to P | really nothing for P
    i am surprised about P | i expected more for P | only N | that seems high | that seems low
    that is lower than i thought | that looks odd | hmm that is surprising | that does not look right
    i do not buy it | convince me | where did you get that | where is that coming from | how do you figure
    how did you work that out | what is driving that | what is behind it | what is the thinking
    what is the rationale | give me the reasons | can you explain | can you explain that number | explain it simply
    explain P 's number in plain words | please elaborate | more detail please | details | why that number | why N
    why this | why that | but why | why though | and why is that | for what reason | what is the cause
    why is P predicted to fall | why is P expected to do so well | why do you rate P so low | why is P 's outlook poor
    why is P 's O N | what factors go into P 's forecast | what explains P 's projection | how was P 's estimate made
    reasoning behind P 's forecast | breakdown of P 's number | what is P 's forecast made of
    decompose P 's forecast | how do you get N for P | justify P 's forecast | why is the team forecast so low
    why is the total down | what is behind the team number | why P has so small forecast | explain me why P
    how many R should P have | how many R does P get | what should P get | how many would you give P
    what is the right number of R for P | how many R does P need | P is going to be furious | P will not be happy
    what does P get | P is going to complain | how many does P get in that`,

  team: `who is on the team | list the team | show my team | team overview | who do we have | list everyone | roster
    how many people are there | how big is the team | who is in the lab | who are my reps | names of all members
    the people | who has R now | who has how many R | current allocation | how are the R split today
    how many R do we have | who has A R | who has the most R | who has what at the moment | what is the current split
    how many R are there in total right now | who is new | who are the novices | who has been here longest
    who is the most senior | who is the newest | who are the juniors | is P on the team | how long has P been here
    when did P start | is P a novice | is P still here | what do you know about us | what is in the data
    how much history do you have | how far back does the data go | what is the latest period | status | who has zero R
    who is without R | summary of the team | where do things stand | what are you tracking | who is in U
    what R do we have | who reports to me | who is supervising R currently | how many people do you know about
    who has left | who has been with us the shortest | who has 0 R | who does not have any R | who has not got A R
    who is currently with 0 R | who is holding how many R | how are R distributed now | what is today 's split
    show the current assignment | R per person today | who has R at the moment | who is supervising
    who has the fewest R | who has more than N R | how many R does everyone have | how many R are in use | total R now
    how many R are we running | what does the split look like now | current R | who has them now
    what data do you have | what data have you got | what is loaded | which years do you have
    what period does the data cover | what do you have so far | what have i uploaded | how many rows are there
    when does the history end | which people do you know | show me the people | list my staff | list the professors
    list all reps | team list | everybody in the lab | my people | members | who works here | who is in my group
    who is in the system | who are the agents | give me the names | how many are we | team size
    what is our headcount | how many reps do i have | how many professors are there | give me an overview | overview
    team summary | who joined most recently | who is the latest hire | who started LAST | who are the veterans
    who is senior | who has the longest record | who is still ramping | which of them are new | who counts as a novice
    how many novices are there | is P new | is P experienced | when did P join | how many years has P been with us
    what is P 's tenure | do you know P | do we have a P | which unit is P in | did P leave | has P left | is P gone
    has P started yet | when is P leaving | when did P leave | who is leaving | did we add P | how many R
    how many R are there | how many people | R per person now | how many R does each have | who has how many
    who is on the roster | people with 0 R | list people without R | anyone with 0 R | who is not supervising anyone
    who has the most R right now | who has got most R | who holds the most R | who has fewest R today
    what is the current R count | how many R do we have at the moment | how many R are assigned
    how many R in total now | how many R does the lab have | how many R are out there
    how are the R assigned at present | who has which R | what is everyone 's current load | current workload
    who are the junior people | list the novices | who is the rookie | who is the most junior
    who has the least experience | who has been around longest | oldest hand on the team | how experienced is P
    how long has P been on the team | how new is P | since when is P with us | is P a senior | who all is on my team
    who have you got | who is included | tell me about the team | describe my team | what does the team look like
    show team | show the lab | my group | our staff | what do you know about the team | how many years of data
    how many months do you have | how recent is the data | when was the data last updated
    what is the last month you have | which professors have R | which reps have R now | who currently has R
    who is carrying the most R | what is the average number of R | who is holding the most R | who is free to take A R
    what is P 's experience | how senior is P`,
};
