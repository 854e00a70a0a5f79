/** Examples of changes to the team's data. */
export const UPDATES = {
  hire: `we hired X | X joined | X joined the team | add X | add X to the team | new hire X | X starts NEXT
    X is joining us in WHEN | we have a new colleague X | please add a new rep called X
    new professor X starting NEXT | welcome X to the team | onboard X | X started LAST | just signed X
    X is our new engineer | put X on the roster | new person X | we have A new hire her name is X
    X will join in NEXT | X comes on board in WHEN | register X as a new member | add a new person | we hired someone
    add X to U | we recruited dr X from X | new guy X starts monday | create X | i have a new team member named X
    X accepted our offer | dr X is joining us in NEXT | new agent starting in WHEN X | say hi to our new rep X
    meet X our new colleague | X is new on the team | we just hired X | i hired X | we have taken on X
    we brought on X | X has joined the lab | X joins NEXT | X begins in WHEN | X starts today | please add X
    add new sales rep X | add professor X from NEXT | can you add X to the list | add a person called X | new member X
    set up X as a new starter | put X in the system | include X in the team | X is on the team now
    X came on board LAST | new joiner X | we have appointed X | X signed and starts in WHEN
    our new postdoc X arrives in NEXT | there is a new guy X | add the new rep | new hire | we hired N people
    N people joined | we have new people | a new colleague is starting | i hired A new rep`,

  leave: `P left | P has left the team | P quit | P resigned | P is leaving | P retired | P is no longer with us
    P is gone | P leaves in NEXT | P is retiring at the end of NEXT | P 's last day is in WHEN | P gave notice
    P left in LAST | remove P | P does not work here anymore | take P off the team | mark P as left
    P moved to another company | P took a job elsewhere | we let P go | P was fired LAST | remove P from the roster
    P will leave after WHEN | we lost P to a competitor | delete P | P is moving to X in NEXT
    P has put in notice and finishes in WHEN | X left | P is not on the team any more | offboard P
    P retires at the end of NEXT | P put in P LEN | P is no longer with the company | P is out effective immediately
    P has gone | P handed in P notice last month with us is NEXT | P just quit | P has resigned effective WHEN
    P is leaving us in WHEN | P departs in NEXT | P left us LAST | P left the lab | P has moved on | P went to X
    P got a job at X | P is off to another university | P walked out today | P is done as of WHEN
    P 's contract ends in NEXT | P finishes at the end of WHEN | today was P 's last day | P stops in NEXT
    sadly P has left | fyi P quit | just so you know P is leaving | please note that P has retired | P passed away
    P was laid off | i fired P | take P off the list | drop P from the team | deactivate P | P is not with us anymore
    P not working here now | P transferred out | someone is leaving | somebody quit | one of my reps resigned
    a colleague has left | we have a leaver | P has accepted a position in X and leaves after NEXT
    P is gone P quit this morning | P is transferring to another department | P 's last day is WHEN N
    P 's last month is WHEN | P will be leaving in WHEN | P is with us until NEXT | P 's final year is NEXT
    P is retiring NEXT | P stops working in NEXT | P ends P contract in WHEN | we had to let P go LAST
    one of them left | someone has left`,

  comeBack: `P is back | P came back | P rejoined | P is staying after all | P is not leaving
    P changed P mind and stays | P has returned | bring P back | reinstate P | P withdrew the resignation
    actually P did not leave | P decided to stay | cancel P 's leaving | good news P is staying
    put P back on the team | we rehired P | never mind P stays | scratch that P took the counteroffer and is staying
    P is not quitting after all | P is back on the team | P is back from WHEN | P will stay | P never left
    P did not quit my mistake | reactivate P | P is returning | P is with us again | undo P 's departure`,

  rename: `rename P to X | P is now called X | change P 's name to X | P goes by X now | P 's name is spelled X
    call P X | P should be X | it is X not P | P got married and is now X | fix the spelling of P to X
    P 's real name is X | P prefers X | P changed P name to X | P is actually spelled X | it is spelled X not P
    update P 's name to X | P 's surname is now X | please call P X from now on`,

  moveToUnit: `move P to U | P moved to U | P is now in U | put P in the U team | P has transferred to U
    P belongs to U`,

  record: `P published N O in LAST | P had N O LAST | P did N in WHEN | P closed N in NEXT
    P got N O with N R in LAST | P wrote N O and had N R in LAST | record N O for P in LAST | log N for P for WHEN
    put P down for N O in LAST | P LAST N O | P LAST N O N R | P made N in WHEN from N R | P finished NEXT with N O
    P had A O in LAST | P produced nothing in LAST | P did not sell anything in WHEN | P 's LAST number should be N
    P actually had N O in LAST not N | correct P 's LAST to N | change P 's O for LAST to N
    the figure for P in WHEN is wrong it was N | update P LAST O N | fix P WHEN it is N | P sold N | P had N R in LAST
    P has N R now | P supervised N R LAST | set P 's R for LAST to N | P published N O | P NEXT came in at N
    LAST results P N P N P N | WHEN numbers are in P N P N | for NEXT P did N and P did N | P N P N for LAST
    NEXT P N P N P N | here are the results for WHEN P N P N | in LAST P wrote N P N and P N | NEXT actuals P N P N
    add N O to P for LAST | P got A more O in LAST | P ended WHEN on N | X had N O in LAST | enter N O for P NEXT
    P delivered N O in NEXT | P WHEN was N | correction P had N O in LAST not N | NEXT numbers P N P N P N
    P resolved N O in WHEN working N R | P 's WHEN count is wrong should be N | P did N O in NEXT with N R
    P won N O in NEXT | P closed N in NEXT off N R | NEXT is in P N P N P N | P brought in N LAST
    P got N O out in LAST | P managed N O LAST | P ended LAST with N O | P came in at N for WHEN | P hit N in WHEN
    P 's WHEN O was N | P 's LAST O were N | O for P in LAST N | P LAST O N R N | P N O LAST | P N O in WHEN N R
    for LAST P has N O | in LAST P published N | please note P had N R in LAST | note that P wrote N O in LAST
    save N O for P in LAST | add P 's LAST result N O | input P WHEN N | P had 0 O in LAST | P did not publish in LAST
    nothing from P in LAST | P closed zero in WHEN | P blanked in WHEN | P had 0 R LAST
    you have P at N for LAST but it was N | P 's LAST is N not N | that is wrong P did N in LAST | make P 's WHEN N
    amend P LAST to N O | we forgot A O of P 's in LAST | P really had N R in LAST | P 's R in WHEN should read N
    overwrite P 's LAST with N | set P LAST to N | results for NEXT P N P N | final numbers for WHEN P N and P N
    WHEN closed P N P N P N | LAST O P N P N | this is what we did in WHEN P N P N | P has published N O in year LAST
    P is having N O for LAST please update | kindly record P N O for WHEN | P just closed out WHEN at N | record N O
    log N O | add A O to P 's LAST | fix P 's number | P 's figure is wrong | P published a lot
    P just got A O accepted | P ended up with N O in LAST | WHEN P N O N R | P 's WHEN was actually N
    log N for P in WHEN | P 's LAST should be N O | P only had N R in LAST | update P LAST N O
    P actually has N R now | P hit N O in LAST | P booked N in WHEN | P finished WHEN at N | put N for P in LAST
    change P 's LAST to N | P LAST is N | P had N | P did N | P got N O | P made N | P N for NEXT | P had N R
    P 's LAST count is N now | LAST was wrong | that should be N`,

  deleteRow: `delete P 's LAST row | remove the LAST entry for P | P 's WHEN figure is a mistake delete it
    drop P LAST | get rid of P 's record for LAST | clear P 's WHEN numbers
    that LAST row for P should not be there remove it | erase P 's LAST data | remove P 's WHEN row it was a test
    delete the LAST figures for P | take out P 's WHEN entry | P 's LAST row is a duplicate remove it
    remove P 's WHEN row | delete P 's WHEN entry it is wrong | remove the row for P in LAST
    throw away P 's LAST line | delete the row P LAST | ignore P 's LAST | disregard P 's WHEN it was a fluke
    P was ill in LAST so drop that row | ignore P 's WHEN P was on leave | scrap P 's LAST it is junk
    remove LAST for P`,

  erase: `erase P | erase all of P 's data | delete everything about P | wipe P from the system | gdpr request from P
    P wants all personal data deleted | remove every trace of P | permanently delete P | purge P 's records
    forget everything about P | P asked to be forgotten | delete P 's data for good
    remove P completely including the history | right to erasure for P | delete all data about P
    P asked us to erase P data | remove all of P 's personal information | scrub P from all records | erase P for good
    erase everything you have on P | delete all you hold about P`,

  undo: `undo that | undo the last change | revert | take that back | roll it back | oops undo
    that was a mistake revert it | put it back as it was | can you undo what i just did | reverse the last thing
    go back | scratch that | that was wrong undo it | undo | undo please | oops take it back
    i did not mean that undo | revert the last change | cancel that last change | roll back the import`,
};
