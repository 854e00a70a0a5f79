/** Model-written examples of questions about people, parted by bars. The capitals are the symbols of `ENTITIES`. */
export const FORECAST = `forecast P | forecast for P NEXT | how will P do NEXT | how many O will P produce NEXT | P NEXT | P for NEXT
  what can we expect from P | what should i expect from P in WHEN | predict P 's O | P 's forecast | outlook for P | P WHEN
  how is P looking for NEXT | what does NEXT look like for P | what is P going to close in WHEN | P projection | P LEN
  how much will P sell over the LEN | expected O for P | what is P likely to deliver NEXT | is P going to have a good year
  give me an estimate for P | what do you predict for P | where will P be in NEXT | what will P 's O be NEXT | how is P doing
  will P reach N O NEXT | is P on track for N | can P do N O in WHEN | what are the chances that P gets N O | how am i doing
  best case and worst case for P | what is the range for P NEXT | how low could P go in WHEN | what is the most P could do
  team forecast | what will the team produce NEXT | total O NEXT | how many O can we expect in total | forecast for everyone
  how does NEXT look | what is the outlook for the whole group | what will we close in WHEN | how are we looking for WHEN
  will we make N O NEXT | do we hit N in WHEN | are we on track for WHEN | what number should i commit for WHEN | NEXT O
  projected O for the LEN | O through NEXT | how many O by NEXT | LEN outlook | what will NEXT bring | O for NEXT
  how many O would P write with N R | forecast P with N R | P with N R | P at N R RATE for LEN | how would P do with A R
  how much does P make on N R | P with N R in NEXT | if P has N R how many O | assuming N R what will P deliver in WHEN
  how will i do NEXT | my forecast | what am i expected to produce | how many O will i have | show all forecasts
  i need a number for P for NEXT | i am writing the annual report and need to know how many O P will have NEXT
  what do you reckon P does NEXT | any idea how P will perform | tell me future of P | P NEXT how many O | how many O P NEXT
  what is P good for NEXT | what have you got P down for in WHEN | how many O do you think P will manage | guess P 's O
  forecast P and P | what will P and P do NEXT | what about the future for P | where do we land in WHEN | numbers for NEXT
  how will X do NEXT | forecast X | what will X produce | how will the new guy do | what to expect from the new hire
  if nothing changes what do we get NEXT | what happens if we keep everything as it is | forecast for U | how will U do
  P had N O LAST will P do it again NEXT | will P have any O NEXT | O per person NEXT | each person 's expected O
  how much O is P expected to bring in | what is our run rate for WHEN | how big will NEXT be | P O NEXT | P long term
  how will we do with N R each | how many O can we get done NEXT | what can the team deliver NEXT | P 's O for WHEN`;

export const HISTORY = `history of P | P 's history | show P 's record | how did P do LAST | how many O did P have in LAST | P LAST
  what did P produce in WHEN | P 's O in LAST | how has P done so far | P 's past O | what has P published | P in LAST
  pull up P 's numbers | P 's track record | show me the data for P | P 's stats | how much did P sell LAST | past results
  how many R does P have | how many R did P have in LAST | how many R has P got now | what was P 's best year | P O LAST
  when did P last have R | has P ever had N O | did P publish in LAST | did P reach N LAST | what were P 's O in WHEN
  how did the team do LAST | how many O did we produce in LAST | total O LAST | show LAST | LAST results | numbers for LAST
  who had the most O in LAST | who sold the most LAST | who was best in LAST | what did everyone do in WHEN | O in LAST
  P 's O over the years | P month by month | P since LAST | chart P 's O over time | P 's LAST | how many O has P written in total
  how many R did we hand out in LAST | who had R in LAST | show all the rows | show me everything so far | my history
  what did i do LAST | what was P 's average | how was WHEN for P | remind me what P did in LAST | P actuals for WHEN
  how many O P made LAST | was P better in LAST or LAST | how did X do LAST | what is on record for P in LAST
  what did we close in WHEN | how did WHEN go | what was our best month | P 's previous O | list P 's O by year
  how many R is P working right now | did P have a bad WHEN | what has P done lately | P 's recent numbers | O so far`;

export const COMPARE = `compare P and P | P vs P | P versus P | P or P | who is better P or P | compare P with P | P against P
  is P better than P | how does P compare to P | who will produce more P or P | put P and P side by side | compare P P and P
  will P beat P NEXT | how do P and P stack up | difference between P and P | who is stronger P or P | is P ahead of P
  rank everyone | ranking | leaderboard | who is the best | who is our top performer | who is the most productive | top N
  who will produce the most NEXT | who is the weakest | who will have the fewest O | sort the team by O | bottom N people
  order people by expected O | best to worst | who is my best rep | who is at the bottom | who is the star | top performers
  how does P compare with the rest | where does P rank | is P above average | is that a lot | is that good or bad | is P any good
  which one is better | compare them | compare the two | who does better of those two | how does that compare to the others
  who is underperforming | who is struggling | who will lead NEXT | stack rank the team for WHEN | compare everyone
  who sells more P or P | which of P and P has more O NEXT | is that normal for the team | vs P | compared to P | who is on top
  how does that compare to today | is that better than what we have now | how is this different from the current split
  who publishes the most | who are my N best people | who is lagging | which is more productive P or P | is P the best`;

export const RESPONSE = `who benefits most from more R | who would gain most from A extra R | who makes the best use of R
  where does A extra R do the most good | who gets the most out of R | who responds best to R | best return on R | O per R
  who converts R best | whose O depends on R | on whom are R wasted | who does not need more R | who is saturated
  would P benefit from more R | does P do better with more R | is A R worth it for P | do R help P | does P need more R
  should i give A R to P or P | P or P for A R | who would use A R better P or P | is A extra R better spent on P or P
  who does more with N more R P or P | rank by return per R | marginal value of A R for each person | roi per person
  do more R actually help | do R make a difference | how much does A R add | what is A extra R worth | effect of R on O
  who is most efficient with R | who gains least from R | biggest bang for the buck | who can handle more R | R efficiency
  who is the best supervisor of R | where are R most productive | who turns R into O | how much does P gain per R
  who should i take A R from | who would miss A R least | does giving P more R do anything | who has diminishing returns
  who deserves A R more P or P | how many O does each R add | is there any point in giving P more R | who needs R the most`;

export const TREND = `who is improving | who is getting better | who is declining | who is slipping | is P getting better
  is P slowing down | is P 's O going up or down | trend for P | P 's trend | who is trending up | trends | who has momentum
  who improved the most | who is growing fastest | is anybody in decline | has P peaked | is P ramping up | who is on the rise
  whose O is falling | who has dropped off lately | is the team getting better | are we improving | rank by growth
  who is improving faster P or P | which way is P heading | is P in a slump | has P plateaued | most improved | who is fading
  anyone going downhill | is P still growing | who has got worse over the LAST | compare P and P by trend | who is hot right now
  is P doing better than before | is P getting worse over time | who is on the way up | who is losing steam | is O going up`;

export const SIMILAR = `who is P like | who is P most like | who is similar to P | who does P resemble | similar to P | P similar
  who does P remind you of | closest match for P | P 's prototypes | which senior person is P most like | P lookalikes
  whose path is P following | who had a start like P | is P like P | is P more like P or P | is P another P | people like P
  will P turn out like P | who does P take after | who are P 's peers | which veteran is closest to P | who is like P
  who did you compare P with | whom is P 's forecast modelled on | who are you basing P on | who am i like | who am i similar to
  who do the new people resemble | similarity for the novices | who are the newcomers like | match the juniors to seniors
  similarity | show similarities | which colleague has a similar profile to P | who does the new guy look like | who is X like
  who works like P | who does P publish like | what kind of person is P shaping up to be like | comparable people for P
  P is new who is P comparable to | anybody with the same pattern as P | who started out the way P did | novice matches
  which experienced people do the rookies look like | who would be a good mentor match for P | does P look like a young P`;

export const WHY = `why | why is that | how come | why so | explain | explain that | why so low | why so high | why P | why not P
  why did P get N | why does P get nothing | why did P not get any R | why does P get so many | why only N for P | why P and not P
  why does P get more than P | why is P 's forecast so low | explain P 's forecast | what is behind P 's number | says who
  what drives P 's forecast | where does that number come from | how did you get that | break that down | what is that based on
  how did you arrive at N for P | that looks too low | that seems off for P why | justify this plan | explain the plan
  what is the reasoning | why this split | what is the logic behind it | why would P drop | why do you expect N O from P
  why are you taking R from P | why cut P | P will ask why P lost R what do i say | how many R should P get | walk me through it
  how many R should i give P | why is the forecast for P higher than LAST | what makes you think P will do so well | reasons
  why do you think so | i do not get why P is at N | break down P 's forecast | tell me more | based on what | why is P so high
  what goes into P 's number | how did you calculate P 's forecast | why did i get N R | why is my forecast low | how so
  P gets N seriously | what is the reason for giving P N | why not an even split | that can not be right | show your work`;

export const TEAM = `who is on the team | list the team | show my team | team overview | who do we have | list everyone | roster
  how many people are there | how big is the team | who is in the lab | who are my reps | names of all members | the people
  who has R now | who has how many R | current allocation | how are the R split today | how many R do we have | who has A R
  who has the most R | who has what at the moment | what is the current split | how many R are there in total right now
  who is new | who are the novices | who has been here longest | who is the most senior | who is the newest | who are the juniors
  is P on the team | how long has P been here | when did P start | is P a novice | is P still here | what do you know about us
  what is in the data | how much history do you have | how far back does the data go | what is the latest period | status
  who has zero R | who is without R | summary of the team | where do things stand | what are you tracking | who is in U
  what R do we have | who reports to me | who is supervising R currently | how many people do you know about | who has left`;
