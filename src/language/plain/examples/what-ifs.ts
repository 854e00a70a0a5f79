/** Examples of suppositions. */
export const WHAT_IFS = {
  whatIf: `what if P gets N R | what if i give P N | what happens if P has N R | suppose P had N R | give P N R | P N
    what if P gets N more R | if P got A extra R | what if P loses A R | give P N more | what if P had N fewer | P +N
    P gets N | take N R from P | what if we take all R away from P | what if P had A R | cut P 's R by N | +N P 's R
    what if i +N P 's R | move N R from P to P | shift A R from P to P | what if N of P 's R went to P
    take N from P and give them to P | swap P and P | give P 's R to P | what if P and P traded R
    would it help to move N R from P to P | hand all of P 's R over to P | P N P N P N | what if P gets N and P gets N
    N for P and N for P | score this P N P N | my plan is P N P N the rest nothing | how good is P N P N
    i was going to give P N and P N is that ok | what do we get with P at N and P at N | P +N P +N
    what if everyone gets N | what if we give everybody N R | N R each what happens | what if all R go to P
    what if P gets nothing | what does the team lose if P drops to N R | impact of giving P N more R
    try P with N and P with N | simulate P at N R | is it worth giving P N more R | if i bump P to N what is the total
    say P takes N R | what if P goes from N to N R | what if X gets N | how much would we gain if P had N more R
    what if i stop giving P R | what if P and P get N each | suppose P has 0 R at all | what if i cut P by N R
    what if P drops to N | lend N of P 's R to P what happens | what if we +N P 's R | what happens if i +N P 's R
    P with +N the R | what if P had +N as many R | give P N of P 's R | P gives N R to P | what if P takes over P 's R
    reassign N R from P to P | transfer A R from P to P what changes | pull N from P and put them on P
    if i move A R from P to P do we gain | is it a good idea to shift N R from P to P | should i move A R from P to P
    N from P to P | what if P went without R | what if P gets 0 R | starve P of R what happens | take away P 's R
    zero out P | what if P lost all P R | what if P had A more | one extra for P | add N R to P
    add A R for P what happens | N more for P | top P up by N | raise P to N R | increase P 's R by N | reduce P to N
    P down to N , P up to N | P up to N and P down to N | P to N , P to N
    drop P to N R | bring P down to N | take P up to N | knock N off P | N fewer for P | what would N more R do for P
    what difference would A R make for P | effect of giving P N R | how much more would P do with N extra R
    what does it cost if P gives up A R | how much do we lose if P has N fewer | would P collapse with N R
    what changes if P gets N | i am thinking P N P N P N | thinking of N for P N for P how does that score
    how about P N and P N | rate my split P N P N | check this P N P N | evaluate P N P N others N
    my idea N to P N to P | i would give P N and P N what do you think | give P N and P N what do we get
    is P N P N better than yours | compare with P N P N | P wants N and P wants N what if i say yes | P up N P down N
    P plus N P minus N | if P have N R what happen | what will happen if i am giving N R to P | in case P gets N R
    let us say P gets N R | imagine P with N R | what if we gave all N to P | put everything on P
    what if everybody had N | same for all N each | what if each person gets A R | +N P 's R what happens
    give P some more | give P a few more R | give P more R | what if P had more R | what if P had fewer R
    what if P had N P R | hypothetically P down to N R | if P gave up A R how much would P drop
    P N P N P N good idea | what if P picks up N extra R | what if P covers N of P 's R | pull N R off P
    would adding N R to P help | if i feed P N R what does P do | what if P 's R went to P instead
    what if we do not give P any R | give P N R and see | what if P has N R less | give it to P | give them to P
    put all N on P | what would the team produce if P had N R | how would the lab do if P got N R
    what is the team total with P on N R | what if P stops supervising | what if P gets the same R as P | P wants N
    cut everyone by N | what if P had as many R as P | what if P does not get any | what if P gave all P R to P`,

  leaves: `what if P leaves | what happens if P quits | suppose P resigned | if P left how bad would it be
    what if we lose P | how much do we lose without P | what would the team look like without P
    can we cope if P goes | impact of P leaving | P might leave what then | P is thinking of quitting
    P may retire what does that cost us | if P retires who takes the R | P is leaving where should the R go
    P resigned how do i reassign P 's R | what if P and P both leave | imagine P is gone | how dependent are we on P
    what does losing P cost | P is interviewing elsewhere what is the damage | if P gets poached
    P has not left but what if | what if P leaves and we hire N people | how would we do without P
    say P walks tomorrow | what if P goes on sabbatical | hypothetically P quits | would we survive losing P
    what if X leaves | worst case P leaves | what would happen to our O if P were poached by X
    bus factor what if P disappears | P has an offer how bad is it if P walks | P quit who should get P R
    P is going who takes over P R | P left what do i do with P R | how do i cover for P leaving | what if P goes
    what if P is gone NEXT | what if P moves to another university | what if P takes the job at X | what if P retired
    suppose P goes to a competitor | say we lose P | assume P is not here | if P were not around | the team minus P
    life without P | how much would it hurt to lose P | how big a hole would P leave | what is the hit if P resigns
    how exposed are we if P quits | how much O walks out with P | cost of losing P | what is at stake if P leaves
    could we replace P | can we manage without P | i am worried P will leave what would it mean
    rumour is P is looking around what is the impact | P threatens to quit how much does it matter
    P is close to retirement what happens then | P could be leaving soon | plan for P leaving | scenario P quits
    simulate P leaving | what if P is out for the year | what if P goes on leave | if P is off sick what do we lose
    what if both P and P go | if P will leave what happen | how many O do we lose if P goes to X
    P is interviewing how exposed am i | P is job hunting what is the risk | forecast the team without P
    team forecast without P | lab total without P | P might go to industry how much would that hurt
    P is flirting with a competitor what is our exposure | we lose P and hire N juniors net effect
    P may move on how bad is that | P is thinking about retiring | suppose P transfers to another team
    P is leaving redistribute | P is not going anywhere but what if P did`,

  hires: `what if we hire N people | what if we add N more people | what would N new hires do for us | N new hires
    suppose we recruit A person | what if we hire someone | should we hire | is it worth hiring A rep
    impact of N more reps | how much would A new professor add | if N juniors join what happens
    what do we get from N extra heads | what if we hire | we may get headcount for N what would that bring
    what if the team grows by N | thinking of hiring N engineers | how many more O with N new people
    what would a new hire produce | what if N new people start NEXT | if i bring on N more reps
    we might recruit N assistant professors what would that bring | N more agents what does that buy us
    what if i add A person | what if we got N new reps | what if we take on N juniors | suppose N people join
    if we hired N more how much more O | add N heads what happens | would hiring help | would A rep help
    should i hire N more people | is A hire worth it | do we need another person | case for hiring N
    what is A new hire worth | how much does a typical new person produce | what can i expect from a brand new rep
    model N new starters | we have N open positions what will they add
    i have approval for N hires what is the impact | scenario N new colleagues | simulate N hires
    what if the lab had N more faculty | grow the team by N what then | what if someone new joins
    what if we expand by N people | with N new hires | is A rep worth it | is another hire worth it`,
};
