/** Examples of requests for plans, and changes to the last request. */
export const PLANS = {
  allocate: `allocate N R | split N R | distribute N R across the team | how should i divide N R | N R | N R NEXT
    we have N R for NEXT who gets them | i have N R to hand out | who should get N R | where should N R go
    plan for N R | best way to use N R | what do i do with N R | N R to place | got N R what is the best split
    make a plan with N | split N | i need a plan for N | give me a plan | plan NEXT | what is the optimal allocation
    how should we assign the R | allocate | N R coming in WHEN how do i spread them | we got funding for N R
    the dean gave us N R | help me share out N R | divide N | we just got N extra R | where do N more R go
    who should get A R | i have N additional R on top of what we have | A R just came free who takes it
    we can afford N more R who should have them | who gets A R | add N R to the team | rebalance
    redistribute the current R | can we do better with the R we have | reshuffle what we have | optimise the split
    is our current split the best one | same total better split | are the R in the right hands | what should i change
    we are losing N R who should give them up | R are cut by N what now | we only have N R NEXT
    N fewer R NEXT where to cut | N R RATE for LEN | N R over LEN | plan N R for the LEN | N R in total for WHEN
    N then N then N R | N R in WHEN and N in WHEN | N R and N R | split N R and N R for NEXT | spend N on R
    how should we spend N | i have a budget of N | maximise O with N R | N R max N each | N R at least N each
    allocate N nobody gets more than N | N R no one below N | N R but cap everyone at N | N R without P
    split N but not P | N R P gets nothing | allocate N R and leave P out | P is on sabbatical split N among the rest
    N R keep P at N | N R P must get at least N | split N P no more than N | N R and P stays as is
    N R do not change P | N R between P P and P | share N among P and P only | N R just for P and P
    P already has N promised allocate the other N | N R with at most N changes
    allocate N but move as few as N people | N R safe plan | cautious split of N | N R low risk | N R and hold N back
    N R help the weakest | N R so that nobody is left with nothing | N R everyone needs at least A R
    what if we had N R | what would we get with N R in total | how many O with N R | how would we do if we had N R
    N R for U | what if the budget drops to N | what if we get N more R | is an even split of N R as good
    who should take the N new R | what is the most O we can get from N R | recommend how to use N R
    who gets what if there are N R | R plan for NEXT | N R for the juniors only | how many R should each person get
    N R to give who | please to make distribution of N R | N new R start in WHEN who supervises them
    N R nobody loses what they have | who should get more R | fair split of N R
    the faculty approved N R how to distribute | i can fund N R who gets them | N R N max per person
    divide N R so that no one ends up with N | P was promised N total is N go
    a donor is paying for N additional R where do they do the most good | i have N R to schedule for WHEN
    roster N R nobody over N and nobody under N | N R P is off all month | N R P is part time so N tops for P
    staff N R at least N per team | we got N R approved on top who should take it
    i have N R how do i staff the teams | reorg the R we have got | divvy up N R
    N R but do not move more than N people | N R just joined where do i put them | N R P keeps P current team
    i have N for R where should it go | we are short only N R triage | N R P is still ramping so cap P at N
    everyone except P N R | R N cap N | budget N max N | N R go | i promised P N R already split the remaining N
    P has N guaranteed share out the other N | P keeps N and the rest of the N is free
    same number of R as now but smarter | keep the total and shuffle | without adding R can we improve
    move the existing R around | is there a better way to use our R | are we using our R well
    how should the R be spread | what is the ideal split | best allocation | who should get what | who gets what NEXT
    tell me how to allocate | recommend a split | suggest a distribution | propose a plan | what do you recommend
    what would you do with N R | what is your advice for N R | how would you split N | help me with N R
    i need to assign N R | we need to place N new R | N R are arriving in WHEN | N R available | N R up for grabs
    there are N R to go round | we have room for N R | we are admitting N R NEXT | the intake is N R
    marketing is sending N R | we expect N R in WHEN who gets them | i have been given N R
    head office gave me N R to hand out | our R budget is N | NEXT 's R N | R for WHEN N | pool of N R
    who should supervise the N R | who should work the N R | which professors should get the N R
    which reps get the N R | who do i give N R to | where would N R do the most | where should i put N R
    where to invest N | how do i get the most O out of N R | make the most of N R | N spare R
    N R more than today who gets them | A more R who gets it | where does A R go | best home for A new R
    A extra R to give away | found money for N more R | N bonus R came in | keep everything and add N R
    leave today 's R alone and place N more | top up with N R | we have to give up N R | i must cut N R where
    take N R out of the team with least damage | lose N R from whom | reduce R by N
    N R were cancelled who loses them | budget is down N what do we do | R go up by N how to use them
    if we had +N the R | +N R | N R each year for LEN | a LEN plan with N R RATE | spread N R across the LEN
    N R over the whole of WHEN | N NEXT and N the year after | N R in WHEN N in WHEN and N in WHEN
    N R for the whole quarter | plan the LEN with N R in all | N R plus N R
    N R and a N R for NEXT | plan both N R and N R | i have N R as well as N R | allocate R and R together
    N R and everybody must have one | N R minimum N maximum N | N R between N and N each
    N R no more than N to any one person | N R do not overload anyone N max | N R with a floor of N
    N R limit N per head | N R none to P or P | N R skip P | N R excluding P | N R P is on leave
    N R P does not want any | N R P can not take any | P is full so split N among the others
    do not give P any split N | N R give P N and optimise the rest | N R P gets exactly N | N R with P fixed at N
    N R P wants at least N | N R P N or more | N R but leave P 's alone | N R do not touch P 's N
    N R P stays where P is | N R nobody goes down | N R without taking any away | N R only to P and P
    N R across P P and P | divide N between P and P | N R for the new people | N R seniors only | N R including P
    N R as little disruption as possible N changes max | N R only N people can change | N R i can not afford risk
    N R conservatively | safest way to split N R | N R no gambles | N R protect the downside
    N R look after the weakest person | N R lift the worst off | what if we only had N R | suppose we get N R
    what if there were N R NEXT | and if the total were N R | what does N R get us
    what would an equal split of N give | is it ok to just split N R equally | N R evenly or not
    how much better than even with N R | i have N R how to share | we are having N R kindly allocate
    please suggest how N R to be distributed | N R for who | how give N R | P is leaving so split N R without P
    with P gone allocate N | new plan N R | start over with N R | fresh plan for N
    is the current distribution optimal | is today 's split any good | could the R be better distributed
    is our allocation right | N R P can not supervise NEXT | give P N and split the other N
    N R P gets N no matter what | N R P and P keep theirs | how should the current R be shared
    N R P is not available | N R and P must not lose any | N R P is busy so none there
    fix P at N and allocate the remaining N | R are down N NEXT replan | schedule the R
    allocate the R but be nice to P | share the R and go easy on P | split the R and favour P
    N R give the juniors a few more | how will we do NEXT with N R | what will the team produce with N R
    who should i give the R to | who gets the R | where should the R go | N R but P is too busy
    N R but P is overloaded | A new R who gets them | N R to anyone but P | the budget is N | budget N R
    our budget NEXT is N R | we have N | there will be N R | R available N | we need to shave N R off
    finance trimmed us to N R what is the least painful way | layoffs leave us with N R how do we arrange them
    i think our R are badly distributed fix it | the ministry funds N R NEXT please propose an allocation
    we are getting N new R which teams | got N R left over who | N R round robin or something smarter | N R thoughts
    N R no team smaller than N or bigger than N | N R freeze P | N R i would rather be safe than sorry
    N R P asked for no more than N | N R P is out sick | N R top out at N per rep | we are going from N to N R
    what if we had N more R | what if the budget were N | what if we get N | suppose we have N R to give
    if we get N R who should have them | how to maximise O with N R | best use of N R | who gets the N R
    where do the N R go | how do we share N R | what is the smartest way to hand out N R | optimal split for N
    who should get the next R | where should the next R go | who is next in line for A R | i have one R to give
    who takes the new R | N R need a supervisor | N R need owners | who should the R work with
    who should look after the R | N R and everybody supervises someone | inbound is down to N | supply is up to N
    N R more than now | N R to P P and P | how many R should each get if we have N | what if we had more R
    what if we had more money | N RATE for LEN | N R to everyone except P | N R for everybody but P and P
    allocate N R as csv | split N R and send me the spreadsheet | A R position opened up
    N late R just came in add them | N R and P has already been told P gets N | how should N R be split if P leaves
    the school gave us N slots | i can buy N more R is it worth it | N R and P needs N +
    N R plus the N P already has | what if we only get N | who deserves the new R | N R no zeros
    who takes the spare R | who gets the extra R`,

  followUp: `and P | what about P | P | how about P | same for P | now P | do P | P too | and for P | P instead
    ok and P | not P P | i meant P | no P | sorry P | and the team | what about everyone | and everyone else
    same for the whole team | and NEXT | what about NEXT | in NEXT | and in LAST | what about LAST | for WHEN | WHEN
    and for LEN | over LEN | now for WHEN | with N | and with N R | what about N | N | make it N | try N | N instead
    and N | how about N R | now with N | actually N | what if it is N | make that N | do it with N | again with N
    rerun with N R | same but N | N more | N fewer | add N more | we are down to N do it again | budget changed to N
    turns out we have N | now there are only N | bump it to N | cut it to N | max N | cap it at N | at least N each
    nobody above N | no more than N per person | everyone gets at least N | raise the cap to N | without P
    leave P out | skip P | exclude P too | drop P | not P | none for P | and nothing for P | take P out of it
    give P N | P needs at least N | keep P at N | but P gets N | P at most N | cap P at N | P can only take N
    leave P as is | that is too many for P N max | P should keep N | set P to N | do not touch P | P can not have zero
    make sure P gets N | remove the cap | no limit | without the minimum | forget the limits | put P back in
    include P again | lift the cap on P | safer | more cautious | play it safe | make it less risky
    fewer changes N at most | only change N people | only P and P | same again for LEN | and with A R
    and if P gets N | with N more | and R | same for R | what about X | and X | add P | no i said N | sorry i meant N
    oops N | typo it is N | wait make it N R | that should be N | and P N | i meant LAST | and with just N
    P will be upset give P N | no wait nobody should have more than N | P can not do more than N
    pin P at N and rerun | N less | bump P to at least N | can you make it less aggressive | what about the year after
    and NEXT too | and N R | at N | say N | P then | P please | and P then | what of P | how about for P | now do P
    next P | P next | and same for P | do the same for P | P as well | the same with P | repeat for P | check P too
    ok now P | right and P | also P | and P and P | what about P and P | P rather | i mean P | wrong person P
    no not P i said P | sorry i meant P not P | oops P | actually P | and me | what about the rest | and the others
    and overall | and in total | and the whole lab | for everybody | now the team | all of them | and the year before
    and before that | and after that | the following month | what about the month after | further out | and by NEXT
    make it NEXT | no NEXT | i said NEXT | now the whole quarter | for the full year | extend to LEN
    over the next LEN | just WHEN | only NEXT | do LEN | LEN instead | LEN | with 0 R | and without R | and with none
    with A R | at N R | and on N | if P had N | and if P only gets N | with +N that | +N it | go up to N
    go down to N | drop to N | let us say N | let us try N R | could you do N | redo with N | run it for N
    once more with N | change it to N | change the total to N | we actually have N | it is N now | scratch that N R
    correction N R | N not N | no N | they cut us to N redo it | we just got N more redo | i found N extra
    take N off | knock off N | add N | plus N | minus N | N fewer R | same but max N | same but without P
    same again but cautious | now with a cap of N | limit everyone to N | N max | N each at most | lower the cap to N
    make the max N | minimum N | everyone should have at least N | nobody below N | no zeros
    give everybody something | but everyone needs A R | nobody should get nothing | do not leave anyone out
    drop the minimum | no cap | take the cap off | no limits | take P out | take P out too | remove P from the plan
    not P though | P should not get any | P does not want any | P is away | zero for P | P is on leave then
    P is unavailable | leave out P and P | minus P | do it without P | P out | and P too | count P back in
    add P back | P has to have N | P must keep N | P stays at N | hold P at N | fix P at N | lock P at N | put P on N
    P should get N | make P N | P needs A R | give P at least N | P no fewer than N | P no more than N
    P is too high cap at N | limit P to N | P maximum N | keep P as P is | leave P alone | P stays the same
    do not change P | do not cut P | do not take any from P | no more for P | too many changes N at most
    less disruption only N moves | too risky | be more careful | a safer version | the conservative one
    only among P P and P | just the juniors | only the seniors | keep N in reserve | hold N back | spread it over LEN
    same RATE for LEN | typo N | fat fingers N | that was meant to be N | my mistake N | it was N actually
    should have been N | sorry N O | and N R too | with N R | with N R instead | N R instead | and N R then
    what about with A R | and with N R for LEN | and R then | now for R | what about R | too much for P N max
    everyone should get N | everybody gets A R | allow N | ok allow up to N | what about an even split | and evenly
    versus an equal split | what would equal shares give | 0 R for P please | what if we get N | P wants to stay on N
    P should have N | N actually | and min N for everybody | how about P instead | what about WHEN | just P
    include P after all | ok put P back | too aggressive | that is too aggressive | and without | drop P from that
    without P in it | everyone else | back to the plan make it N | and with A extra R`,

  everyone: `show me the full table | who loses out | who gains | show all of it | the whole plan
    what does everybody get | who gets what | list the whole allocation | show the rest
    and the others what do they get | who is affected | full plan please | what changes for each person
    who gets nothing | who gets the most in that plan | show that plan again | the plan per person
    how many O would that give | what is the total with that plan | what does that plan yield
    how much do we gain with it | who loses R | who gets fewer R than now | who gains R | who goes down | what moves
    what is the upside vs today | how much better is it than now`,

  budget: `how many R do we need for N O | how many R to reach N | what does it take to hit N O | budget for N O
    what budget gets us to N | we need N O how many R | our target is N O | goal N O what do we need
    R needed for N O | smallest number of R for N O | how much R to make N NEXT | how do we get to N O
    i want N O NEXT how many R is that | the quota is N how many R must i ask for | what would N O cost in R
    least R that reaches N | to get N O how many R | how many R would be enough for N O RATE
    we have to deliver N O in WHEN what do i need | the dean wants N O what will it take
    how many R to hit the target | how many R do we need | how many more R for N O
    R required for N O with max N each | how many R does P need to reach N O | what do we need to make N over LEN
    i need N O | how can we reach N O | need to hit N | the dean expects N O how many R does that take
    how many R do i need to staff to clear N O | backlog is N O how many R will it take | need N O NEXT how many R
    need N in WHEN what is the R count | how many R for N O | target is N minimum R to get there
    what is the fewest R that gives N O | how few R can we get away with and still make N
    how many R should i request to deliver N O | how big a budget for N O | what should i ask for to reach N O
    how much do i have to spend for N O | what R level gives N O | i promised N O how many R do i need
    we committed to N what do we need | to make N O what is required | getting to N O takes how many R
    N O is the goal how many R | N O NEXT what does that need | R to hit N | R for N O | work backwards from N O
    path to N O | what would it take to get N O RATE | what will it take to do N over LEN
    how many R gets us over N O | how many R until we reach N | how many R are necessary for making N O
    for N O how much R is needed | we want N O how many R we must have | how many R to hit quota
    the ceo wants N how many R | boss wants N O R | to keep our funding we must publish N O how many R
    can we do N O and with how many R | how many people for N O | what R do we need for N
    we are aiming for N O what does it take | i need to get to N how many R | quota is N how many R | N O how many R
    N target R needed | how many R would get us to N O | what is the minimum R for N O | cheapest way to N O
    how much more R to reach N O | what would we need for N O | how do i reach N O | we must hit N O
    the board wants N in WHEN | the boss wants N O NEXT | finance expects N O`,

  accept: `yes | yes please | yep | accept | accept it | approve the plan | go with it | let us do that | do it
    sounds good do it | lock it in | ok go ahead | yes use this plan | save this plan | make it official
    that works finalise it | i will take that one | approved | we will go with this split | perfect let us go with it
    good commit it | make it so | sign off on it | yes apply that | lgtm | i am happy with that save it
    great use that | ship that plan | accept but give P N | go with it but P gets N | confirm the plan
    ok let us run with it | that is the plan then | this is final | agreed | fine we do it like this | book it | deal
    adopt this | fine by me let us go ahead | ok publish that it is final | ship it | looks good go with that
    yes do that | ok do it | go for it | let us go | that is the one | i like it let us use it | works for me save it
    great lock that in | perfect make it the plan | good go with this one | i approve | i accept | plan approved
    accepted | ok approved thanks | sold | done deal | we will do that | we are going with it | put that into effect
    make it happen | implement it | apply the plan | execute | roll it out | set it in stone | finalize | commit that
    keep this plan | record this as the plan | store that plan | use this split | take it
    i am ok with this plan please proceed | yes please go ahead with this allocation | that will do save it
    happy with that confirm | alright we will take that | green light | perfect thanks let us use it | done send it
    i will take it | that works for me | ok make that the plan for NEXT | yes let us go with this | great do it
    let us do it | approved but make it P N and P N | go ahead but P gets N | accept it with P at N | send it
    ok go with it except P N | go`,
};
