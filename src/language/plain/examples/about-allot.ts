/** Examples of questions about Allot itself, and its lesser commands. */
export const ABOUT_ALLOT = {
  backtest: `how accurate are you | how accurate are the forecasts | how good are your predictions
    what is your track record | how often are you right | have your forecasts been right before
    how wrong were you LAST | what is the typical error | test yourself on past data | are you better than guessing
    did your past predictions come true | forecast accuracy | how close did you get in the past | how reliable is this
    are these forecasts any good | do you beat just using LAST | how much do you usually miss by
    can i trust the forecasts | why should i believe you | has this been validated | prove it works
    how much should i rely on these predictions | how is the model validated | how far off have you been
    how good is this thing really | were you right LAST | how did your forecast for LAST turn out
    do your forecasts actually come true | what is your hit rate | how well do you predict | how precise are you
    are you usually right | how often are you wrong | what is your average miss | are you better than a simple average
    would you have called LAST correctly | check your predictions against what happened | is this better than my gut
    any evidence that this works | why should i trust your numbers | how trustworthy are the projections
    are the predictions correct | show me your accuracy | past accuracy | error rate
    can i take these numbers to my boss | is this legit | can i bank on these forecasts`,

  health: `can i trust the data | can we trust the plan | is there enough data | is the data good enough
    any problems with the data | check the data | does anything look wrong in the history | are there outliers
    data quality | can i rely on this | should i trust it | do you have enough history to say
    sanity check the numbers | any red flags | is the history long enough | anything suspicious | is our data ok
    is anything off in the numbers | any errors in the data | does the data look clean | is the sample big enough
    do you have enough to go on | are there any warnings | any typos in the history | run the checks
    is the data reliable | any caveats | can i trust it | can i trust you`,

  sure: `how sure are you | are you sure | how confident are you in that | how certain is that
    what is the margin of error | what are the error bars | how solid is that number | could it be much lower
    how much could that vary | give or take how much | is that a guarantee | how likely is that
    what is the confidence | really | how uncertain is it | what is the range on that | how sure is that | you sure
    is that certain | how much confidence do you have | how firm is that | how wide is the uncertainty
    plus or minus what | could you be wrong about that | how far off could that be | is that for sure
    how reliable is that number | seriously | is this risky | how risky is that`,

  define: `what does range mean | what is a novice | what do you mean by even split | what does likely mean here
    define gain | what is the N range | what does similarity mean | explain the range | what is an even split
    what counts as a novice | what does the weight mean | i do not understand the low and high
    what are diminishing returns | what is a delay | what is a cap | what does cautious mean | meaning of response
    what is a prototype | how do i read the range | what is spillover | what is X | why is there a range
    why is the range so wide | how is similarity measured | how do you decide who is similar | what is gain
    what does it mean that P is a novice | explain what a close call is | what is a backtest
    what does extrapolation mean | what do you mean novice | what is meant by gain | what does the N range mean
    what does expected mean | what is that range | what are the low and high numbers | what does the interval tell me
    what does the percentage next to the name mean | novice meaning
    what is the difference between even split and the plan | define novice | what is meant by similar
    what does trend mean here | i do not get the range | what is the baseline | what does worst off mean
    what is a suspect row | when does someone stop being a novice | how do you measure similarity`,

  method: `how does it work | how do you work | how do you make forecasts | what method do you use
    how is this calculated | what is the algorithm | is this ai | explain the method | how do you decide who gets what
    what is the maths behind it | how do you come up with these numbers | what kind of model is this
    how do you predict | are you using chatgpt | how do you know | how does the allocation work
    what do you take into account | explain how the forecasts are made in simple terms
    where do the numbers come from | what is under the hood | how do you do it | how are predictions made
    how do you calculate forecasts | what is your approach | is it machine learning | is this just an average
    what assumptions do you make | how does the model work | how do you pick the split
    how do you work out the best plan | what is it based on in general | how does this thing work
    the science behind it | how do you come up with the plan | how are plans made | how are novices forecast
    how do you forecast new people`,

  privacy: `who can see this | is this private | can the team see this | can P see this | will P know i asked
    is my data safe | can people see each other 's forecasts | where is the data stored
    do you send our data anywhere | is this confidential | privacy | who has access to the numbers
    does my boss see this | can members see the ranking | is this chat visible to others
    do you share data with third parties | what do the reps get to see | can P see P 's numbers | is it gdpr compliant
    will the professors find out i asked | can the reps see their forecasts | can others see what i type
    does anyone else see this answer | is this between us | will this be shared | will P be told | does P get notified
    can P see P own forecast | who can read our data | do you keep my messages | is anything sent to the cloud
    what happens to our data | do you train on our data | can hr see this`,

  help: `help | help me | what can you do | what can i ask | how do i use this | what are the commands | i am lost
    who are you | what are you | what is this | show me some examples | what are you for | what do you do
    how do i start | where do i begin | i need help | what questions do you answer | i am new here
    what are my options | how can you help me | menu | what now | i do not know what to ask | get started
    what is allot | instructions please | what else can you do | what should i type
    what sort of things can i ask you | i am confused how do i use you | how does one use this bot
    what are you able to do | what is your job | what do you help with | show me what you can do
    give me some example questions | list of commands | how do i talk to you | any tips | first time here
    never used this before | i do not understand how to use this | what is this bot for | introduce yourself
    can you help | i run a sales team what can you do | i am a manager what can you do for me
    i lead a lab how can you help | are you a bot | who made you | are you human | are you a real person
    who built you | hey i run a O team what can you do | i manage a support team what can you do for me
    i am head of a lab what do you do`,

  import: `how do i import data | how do i upload a spreadsheet | can i give you an excel file | i have a csv
    load my data | how do i add our history | what format should the file have | how do i get my numbers in
    i want to upload a file | how do i enter our numbers | can i paste a table
    can you read an export from our crm | which columns do you need`,

  start: `i do not have a spreadsheet | i have no data yet | i manage N people and i have no file | can i start without a file
    can i just type the numbers in | we have never tracked this | how do i start from nothing | i have nothing to upload
    i run a team of N and want to get going | how do i set up my team | i want to enter the numbers by hand | no spreadsheet`,

  nameOutput: `we track X | we measure X | we count X | our output is X | we measure our work in X | call the output X
    the numbers are X | our metric is X | what we track is X | we track O | we count O | the unit of output is X | we track points
    we count X X RATE | we track X RATE`,

  trust: `WHEN is complete | LAST is finished | LAST is closed now | the figures for WHEN are final | WHEN is over count it
    P 's LAST figure is right | that N for P in LAST is no typo | P 's WHEN number is correct | yes LAST is complete`,

  post: `share it in X | post the plan in X | send this to X | put that in X | can you share the plan with X | publish it to X
    announce it in X | share this with the team | tell the team | send the plan to the channel | post it`,

  export: `export the data | download everything | give me a csv | can i get this in excel | export P 's history
    send me the history as a spreadsheet | dump all the data | i want a copy of the data as a file
    download P 's rows | csv please | can i have that as a csv | get me that in a spreadsheet | export that
    download it | as a spreadsheet | send me the csv | put it in excel for me | i need this as a file
    spreadsheet of that please | can i download this`,

  about: `what do you know about P | what do you know about me | tell me about P | who is P | P 's profile | info on P
    what data do you hold on P | what do you store about me | details for P | everything on P | what do you have on P
    my data`,

  missing: `who is missing data | whose numbers are missing | which rows are missing | who has not reported yet
    any gaps in the data | is anything missing | who do i still need to enter | what is missing for LAST
    missing rows | whose O are not in yet | anyone not in yet for WHEN | who has not sent numbers
    is everyone 's WHEN in | do we have all the figures for LAST | whose results are still outstanding
    anybody missing | are all the numbers in | who is still to report | who have i not entered
    has everyone submitted WHEN | has everybody reported`,

  plans: `show past plans | what did we decide | which plans have i accepted | what was the last accepted plan
    list the plans | how did the last plan turn out | did the plan work | promised versus actual | previous plans
    what plan did we agree on`,

  model: `show the model | model for P | what are the coefficients | show me the regression for P | P 's parameters
    what is the r squared | p values | show the fit | technical details of the model | is the effect significant`,

  sync: `refresh the data | reload the data | update the data from the source | pull the latest numbers | resync`,

  schedule: `send me the plan every monday | can you post this RATE | set up a RATE reminder
    how do i schedule a plan | post the plan automatically RATE | remind the team RATE to send numbers
    can i get this every friday`,
};
