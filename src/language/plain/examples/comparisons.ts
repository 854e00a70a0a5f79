/** Examples of questions that set people side by side. */
export const COMPARISONS = {
  compare: `compare P and P | P vs P | P versus P | P or P | who is better P or P | compare P with P | P against P
    is P better than P | how does P compare to P | who will produce more P or P | put P and P side by side
    compare P P and P | will P beat P NEXT | how do P and P stack up | difference between P and P
    who is stronger P or P | is P ahead of P | rank everyone | ranking | leaderboard | who is the best
    who is our top performer | who is the most productive | top N | who will produce the most NEXT
    who is the weakest | who will have the fewest O | sort the team by O | bottom N people
    order people by expected O | best to worst | who is my best rep | who is at the bottom | who is the star
    top performers | how does P compare with the rest | where does P rank | is P above average | is that a lot
    is that good or bad | is P any good | which one is better | compare them | compare the two
    who does better of those two | how does that compare to the others | who is underperforming | who is struggling
    who will lead NEXT | stack rank the team for WHEN | compare everyone | who sells more P or P
    which of P and P has more O NEXT | is that normal for the team | vs P | compared to P | who is on top
    how does that compare to today | is that better than what we have now
    how is this different from the current split | who publishes the most | who are my N best people | who is lagging
    which is more productive P or P | is P the best | who is the safer bet P or P | who is carrying the team
    who is my fastest agent | who is the strongest | who is number one | how does P stack up against P | P next to P
    P compared with P | P and P compared | P v P v P | P and P head to head | contrast P and P | who wins P or P
    who comes out ahead P or P | who is the better seller P or P | who publishes more P or P | P or P NEXT
    does P produce more than P | is P as good as P | is P behind P | is P worse than P | will P overtake P
    will P catch up with P | how far ahead of P is P | what is the gap between P and P | how much better is P than P
    P and P who does more | who will be top NEXT | who will come first in WHEN | who will do best
    who will do worst NEXT | who will close the most in WHEN | who is expected to publish least
    who is my weakest link | who is last | who brings in the least | who is least productive | who are the stars
    who are the high flyers | who are the low performers | who is the top seller | best closer | our biggest producer
    list people from best to worst | rank my reps | rank the professors by expected O | put everyone in order
    league table | standings | give me the pecking order | sort by forecast | highest to lowest | show the top three
    who are the bottom two | ranking for NEXT | where does P stand | where is P in the ranking | is P in the top N
    is P below average | how is P relative to the team | is P one of the better ones | is P pulling P weight
    how does P measure up | is P keeping up with the others | is that high | is that low | is that decent
    is that above average | how good is that | is that better than P | who is higher | who of the two is stronger
    which of them will do more | which is better | and who is best | who is more good P or P
    make comparison of P and P | please compare performance of P with P | between P and P who is more productive
    of P P and P who is best | who should i worry about | who needs help | who is behind | who is doing well
    who is doing badly | who is crushing it | who is killing it | who is most prolific
    between P and P who has the brighter future | is P catching up to P | who closes the fewest O
    who has the best outlook | whose forecast is highest | whose future looks best | who do you expect most from
    who will have the best year | who is likely to be top in WHEN | who should i bet on | who is the better bet
    P or P who is your pick | who is the top of the class | who leads the pack | who is lagging behind
    who is trailing | who is bringing up the rear | who is worst | who is the lowest | how do they compare
    how do the two differ | show P and P together | P and P side by side NEXT | line up P P and P
    P compared to the team | P versus the average | is P stronger than P | does P outperform P
    will P outsell P in WHEN | is P or P going to publish more | is P good compared with the others
    how good is P next to P | who contributes most | how do i compare with X | am i better than X
    how do i compare with the others | order the people by O | who is carrying the group
    who carries the department`,

  response: `who benefits most from more R | who would gain most from A extra R | who makes the best use of R
    who gains most from N more R | who would benefit most from N extra R | who gains least from N more R
    where does A extra R do the most good | who gets the most out of R | who responds best to R | best return on R
    O per R | who converts R best | whose O depends on R | on whom are R wasted | who does not need more R
    who is saturated | would P benefit from more R | does P do better with more R | is A R worth it for P
    do R help P | does P need more R | should i give A R to P or P | P or P for A R | who would use A R better P or P
    is A extra R better spent on P or P | who does more with N more R P or P | rank by return per R
    marginal value of A R for each person | roi per person | do more R actually help | do R make a difference
    how much does A R add | what is A extra R worth | effect of R on O | who is most efficient with R
    who gains least from R | biggest bang for the buck | who can handle more R | R efficiency
    who is the best supervisor of R | where are R most productive | who turns R into O | how much does P gain per R
    who should i take A R from | who would miss A R least | does giving P more R do anything
    who has diminishing returns | who deserves A R more P or P | how many O does each R add
    is there any point in giving P more R | who needs R the most | is it better to put the new R with P or with P
    who gets most done per R | who would do most with A R | am i wasting R on anybody | who gets the best return on R
    who is best at turning R into O | which people respond to R | whose O goes up most with R
    who would make the most of A R | who profits most from R | who gains the most per R | for whom do R pay off
    where do R pay off most | who does not get anything out of R | who is not helped by R
    for whom do R make no difference | who has too many R | who is overloaded | who is maxed out
    who has hit the ceiling | who has room for more R | who could use more R | who is starved of R | who wastes R
    who is worst at using R | who converts worst | conversion by person | rank by conversion
    R productivity by person | yield per R | is P good with R | does P make good use of R | is P wasting R
    would A R help P | will more R help P | is P saturated | can P take more R | what does A R do for P
    what is A R worth to P | how much extra O does A R bring P | how responsive is P | P 's return on R
    does P benefit more than P | who benefits more P or P | who gets more out of R P or P
    compare P and P on R efficiency | P or P who should get the R | should the R go to P or P | A R for P or P
    better to give N R to P or to P | who needs it more P or P | which of P and P should take the new R
    i have A R P or P | A more R P or P | is A R better with P or P | P versus P for A extra R
    does supervising R increase O | do R matter | are R worth it | is there a link between R and O
    what is the payoff of R | how much O do we get per R | what is the value of A R | do more R mean more O
    does spending on R work | is R paying off | where is the marginal R best used | who has the steepest curve
    who is most sensitive to R | who would suffer most from losing A R | who can spare A R
    who would hurt least with fewer R | who does fine without R | who depends most on R | who is best mentor for R
    is anyone overloaded | does anybody have too many R | is anyone at their limit | whose team scales best
    P or P for the overtime | for whom would A additional R be a waste | who would waste R | who is A R wasted on
    who would not benefit | who gets the least out of R | who is least responsive to R | who do R help most
    who do R not help | where does one more R help most | where would A R matter most | who should get A R P or P
    who should take the R P or P | who gets the R P or P | give the R to P or P | extra R to P or P
    is P or P the better home for A R | does P use R well | how well does P use R | how much does P get out of each R
    what does P do with an extra R | is it worth giving P A R | would P do better with A R | do R really increase O
    do extra R translate into O | what is the effect of R | how much difference do R make | is there a return on R
    do R slow anyone down | who has the best conversion rate | who has the highest O per R | most O per R
    best O to R ratio | who is most cost effective | who gives the best value for R | who is the best mentor
    who is the best at supervising | is A R any use to P | who has got the most upside
    who has the most room to grow | are R actually useful`,

  trend: `who is improving | who is getting better | who is declining | who is slipping | is P getting better
    is P slowing down | is P 's O going up or down | trend for P | P 's trend | who is trending up | trends
    who has momentum | who improved the most | who is growing fastest | is anybody in decline | has P peaked
    is P ramping up | who is on the rise | whose O is falling | who has dropped off lately
    is the team getting better | are we improving | rank by growth | who is improving faster P or P
    which way is P heading | is P in a slump | has P plateaued | most improved | who is fading | anyone going downhill
    is P still growing | who has got worse over the LAST | compare P and P by trend | who is hot right now
    is P doing better than before | is P getting worse over time | who is on the way up | who is losing steam
    is O going up | has P lost P touch | is P burning out | whose O is dropping | who is hot and who is not
    who is cooling off | who is on a roll | is P on the way down | is P on the way up | is P past P best
    is P picking up | is P coming along | how is P developing | is P making progress | is P 's O growing
    is P 's O falling | is P 's performance dropping | has P improved | has P got worse | has P slowed down lately
    is P tailing off | is P stagnating | is P flat | is P stuck | is P in decline | is P trending down
    how is P trending | what is P 's trajectory | which direction is P going | how has P changed over time
    is P better than P used to be | who is on an upward trend | who is going backwards | who is sliding
    who has fallen off | who is losing ground | who is gaining ground | who is a rising star | who is up and coming
    who has come on the most | biggest improvers | biggest drop | who has changed most lately | anyone getting worse
    anybody slipping lately | is someone falling off | any worrying trends | show me the trends | growth by person
    who is up and who is down | who is speeding up | who has stalled | whose numbers are going down
    whose numbers are climbing | is the lab growing | are we slowing down | is O trending up | how are we trending
    are things getting better or worse | who is growing faster P or P | is P improving more than P | P and P trend
    who becomes better with time | who makes progress | is P getting the hang of it | is P learning
    is P coming up to speed | has P 's O gone down | has P gone downhill | is P losing momentum | is P off form
    is P back on form | who has been falling in recent years | who is worse than before | who is better than they were
    who has improved since LAST | who is heading the wrong way | who is improving fastest
    is the team getting more productive | is P getting more productive | is P becoming less productive
    P v P who is trending better | who is coasting | is P better than P was LAST | is that up or down
    who has gone cold | who has gone quiet | who has gone off the boil | who is producing less than they used to`,

  similar: `who is P like | who is P most like | who is similar to P | who does P resemble | similar to P | P similar
    who does P remind you of | closest match for P | P 's prototypes | which senior person is P most like
    P lookalikes | whose path is P following | who had a start like P | is P like P | is P more like P or P
    is P another P | people like P | will P turn out like P | who does P take after | who are P 's peers
    which veteran is closest to P | who is like P | who did you compare P with | whom is P 's forecast modelled on
    who are you basing P on | who am i like | who am i similar to | who do the new people resemble
    similarity for the novices | who are the newcomers like | match the juniors to seniors | similarity
    show similarities | which colleague has a similar profile to P | who does the new guy look like | who is X like
    who works like P | who does P publish like | what kind of person is P shaping up to be like
    comparable people for P | P is new who is P comparable to | anybody with the same pattern as P
    who started out the way P did | novice matches | which experienced people do the rookies look like
    who would be a good mentor match for P | does P look like a young P | is P on a similar path to anyone senior
    whose early career does P 's look like | who is the closest thing we have to P
    which of the old hands is P tracking like | who is P tracking | who is P closest to | who is nearest to P
    who matches P | is P the next P | is P a second P | could P become a P | is P a mini P
    is P following in P 's footsteps | is P turning into P | does P resemble P | how similar are P and P
    are P and P alike | is P similar to P | is P the same type as P | P reminds me of P | who does P sell like
    who does P perform like | who does P work like | who will P turn into | who will P become | who will P end up like
    what type is P | what sort of researcher is P | who is P 's double | who is P 's twin | find P 's match
    find me someone like P | anyone like P | do we have anybody like P | have we had someone like P before
    who was like P at the start | who began like P | who ramped like P | whose ramp does P 's resemble
    whose curve is closest to P 's | who has the same trajectory as P | who are you comparing P to
    who is P compared against | which people is P 's forecast borrowed from | who did you use for P 's forecast
    who is the reference for P | benchmarks for P | role models for P | nearest neighbours of P
    P 's closest colleagues by profile | who do the juniors take after | which seniors do the new hires resemble
    who are the new ones most like | match each newcomer | who do my rookies remind you of
    newcomers and their matches | show the similarity table | similarity analysis | similar people
    P is similar with who | P looks like which colleague | to whom is P similar | with whom P has similarity
    P like who | which senior people are the new folks like | which experienced reps are the new ones like
    who are the juniors like | who are the new hires similar to | what are the novices like
    which veterans do the newcomers take after | each new person 's closest senior | who should mentor P
    who would be a good role model for P | which established person is P likely to turn into
    does P remind you of anyone | is there anyone comparable to P | who had a career start like P 's
    is P like anyone | who does P look like | whom does P most resemble | which of the seniors is P like
    is P closer to P or P | P is like who | whose profile fits P | who shares P 's pattern
    who has a similar record to P | who has been on the same track as P | who is P modelled after
    what are P 's matches | P 's similar colleagues | show who P is like | who is our new guy most like
    who is the rookie like | who would the new hire resemble | which veteran should i compare P to
    who can i compare P with | P 's comps | could P be the next P | is P going to be like P
    will P be as good as P was | does P have the makings of a P | is P cut from the same cloth as P
    who did you base P 's estimate on | who is P 's forecast based on`,
};
