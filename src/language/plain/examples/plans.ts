/** Model-written examples of requests for plans, parted by bars. The capitals are the symbols of `ENTITIES`. */
export const ALLOCATE = `allocate N R | split N R | distribute N R across the team | how should i divide N R | N R | N R NEXT
  we have N R for NEXT who gets them | i have N R to hand out | who should get N R | where should N R go | plan for N R
  best way to use N R | what do i do with N R | N R to place | got N R what is the best split | make a plan with N | split N
  i need a plan for N | give me a plan | plan NEXT | what is the optimal allocation | how should we assign the R | allocate
  N R coming in WHEN how do i spread them | we got funding for N R | the dean gave us N R | help me share out N R | divide N
  we just got N extra R | where do N more R go | who should get A R | i have N additional R on top of what we have
  A R just came free who takes it | we can afford N more R who should have them | who gets A R | add N R to the team
  rebalance | redistribute the current R | can we do better with the R we have | reshuffle what we have | optimise the split
  is our current split the best one | same total better split | are the R in the right hands | what should i change
  we are losing N R who should give them up | R are cut by N what now | we only have N R NEXT | N fewer R NEXT where to cut
  N R RATE for LEN | N R over LEN | plan N R for the LEN | N R in total for WHEN | N then N then N R | N R in WHEN and N in WHEN
  N R and N R | split N R and N R for NEXT | spend N on R | how should we spend N | i have a budget of N | maximise O with N R
  N R max N each | N R at least N each | allocate N nobody gets more than N | N R no one below N | N R but cap everyone at N
  N R without P | split N but not P | N R P gets nothing | allocate N R and leave P out | P is on sabbatical split N among the rest
  N R keep P at N | N R P must get at least N | split N P no more than N | N R and P stays as is | N R do not change P
  N R between P P and P | share N among P and P only | N R just for P and P | P already has N promised allocate the other N
  N R with at most N changes | allocate N but move as few as N people | N R safe plan | cautious split of N | N R low risk
  N R and hold N back | N R help the weakest | N R so that nobody is left with nothing | N R everyone needs at least A R
  what if we had N R | what would we get with N R in total | how many O with N R | how would we do if we had N R | N R for U
  what if the budget drops to N | what if we get N more R | is an even split of N R as good | who should take the N new R
  what is the most O we can get from N R | recommend how to use N R | who gets what if there are N R | R plan for NEXT
  N R for the juniors only | how many R should each person get | N R to give who | please to make distribution of N R
  N new R start in WHEN who supervises them | N R nobody loses what they have | who should get more R | fair split of N R`;

export const FOLLOW_UP = `and P | what about P | P | how about P | same for P | now P | do P | P too | and for P | P instead | ok and P
  not P P | i meant P | no P | sorry P | and the team | what about everyone | and everyone else | same for the whole team
  and NEXT | what about NEXT | in NEXT | and in LAST | what about LAST | for WHEN | WHEN | and for LEN | over LEN | now for WHEN
  with N | and with N R | what about N | N | make it N | try N | N instead | and N | how about N R | now with N | actually N
  what if it is N | make that N | do it with N | again with N | rerun with N R | same but N | N more | N fewer | add N more
  we are down to N do it again | budget changed to N | turns out we have N | now there are only N | bump it to N | cut it to N
  max N | cap it at N | at least N each | nobody above N | no more than N per person | everyone gets at least N | raise the cap to N
  without P | leave P out | skip P | exclude P too | drop P | not P | none for P | and nothing for P | take P out of it
  give P N | P needs at least N | keep P at N | but P gets N | P at most N | cap P at N | P can only take N | leave P as is
  that is too many for P N max | P should keep N | set P to N | do not touch P | P can not have zero | make sure P gets N
  remove the cap | no limit | without the minimum | forget the limits | put P back in | include P again | lift the cap on P
  safer | more cautious | play it safe | make it less risky | fewer changes N at most | only change N people | only P and P
  same again for LEN | and with A R | and if P gets N | with N more | and R | same for R | what about X | and X | add P
  no i said N | sorry i meant N | oops N | typo it is N | wait make it N R | that should be N | and P N | i meant LAST`;

export const WHAT_IF = `what if P gets N R | what if i give P N | what happens if P has N R | suppose P had N R | give P N R | P N
  what if P gets N more R | if P got A extra R | what if P loses A R | give P N more | what if P had N fewer | P +N | P gets N
  take N R from P | what if we take all R away from P | what if P had A R | cut P 's R by N | +N P 's R | what if i +N P 's R
  move N R from P to P | shift A R from P to P | what if N of P 's R went to P | take N from P and give them to P | swap P and P
  give P 's R to P | what if P and P traded R | would it help to move N R from P to P | hand all of P 's R over to P
  P N P N P N | what if P gets N and P gets N | N for P and N for P | score this P N P N | my plan is P N P N the rest nothing
  how good is P N P N | i was going to give P N and P N is that ok | what do we get with P at N and P at N | P +N P +N
  what if everyone gets N | what if we give everybody N R | N R each what happens | what if all R go to P | what if P gets nothing
  what does the team lose if P drops to N R | impact of giving P N more R | try P with N and P with N | simulate P at N R
  is it worth giving P N more R | if i bump P to N what is the total | say P takes N R | what if P goes from N to N R
  what if X gets N | how much would we gain if P had N more R | what if i stop giving P R | what if P and P get N each`;

export const LEAVES = `what if P leaves | what happens if P quits | suppose P resigned | if P left how bad would it be | what if we lose P
  how much do we lose without P | what would the team look like without P | can we cope if P goes | impact of P leaving
  P might leave what then | P is thinking of quitting | P may retire what does that cost us | if P retires who takes the R
  P is leaving where should the R go | P resigned how do i reassign P 's R | what if P and P both leave | imagine P is gone
  how dependent are we on P | what does losing P cost | P is interviewing elsewhere what is the damage | if P gets poached
  P has not left but what if | what if P leaves and we hire N people | how would we do without P | say P walks tomorrow
  what if P goes on sabbatical | hypothetically P quits | would we survive losing P | what if X leaves | worst case P leaves`;

export const HIRES = `what if we hire N people | what if we add N more people | what would N new hires do for us | N new hires
  suppose we recruit A person | what if we hire someone | should we hire | is it worth hiring A rep | impact of N more reps
  how much would A new professor add | if N juniors join what happens | what do we get from N extra heads | what if we hire
  we may get headcount for N what would that bring | what if the team grows by N | thinking of hiring N engineers
  how many more O with N new people | what would a new hire produce | what if N new people start NEXT | if i bring on N more reps`;

export const BUDGET = `how many R do we need for N O | how many R to reach N | what does it take to hit N O | budget for N O
  what budget gets us to N | we need N O how many R | our target is N O | goal N O what do we need | R needed for N O
  smallest number of R for N O | how much R to make N NEXT | how do we get to N O | i want N O NEXT how many R is that
  the quota is N how many R must i ask for | what would N O cost in R | least R that reaches N | to get N O how many R
  how many R would be enough for N O RATE | we have to deliver N O in WHEN what do i need | the dean wants N O what will it take
  how many R to hit the target | how many R do we need | how many more R for N O | R required for N O with max N each
  how many R does P need to reach N O | what do we need to make N over LEN | i need N O | how can we reach N O | need to hit N`;

export const ACCEPT = `accept | accept it | approve the plan | go with it | let us do that | do it | sounds good do it | lock it in
  ok go ahead | yes use this plan | save this plan | make it official | that works finalise it | i will take that one | approved
  we will go with this split | perfect let us go with it | good commit it | make it so | sign off on it | yes apply that | lgtm
  i am happy with that save it | great use that | ship that plan | accept but give P N | go with it but P gets N | confirm the plan
  ok let us run with it | that is the plan then | this is final | agreed | fine we do it like this | book it | deal | adopt this`;
