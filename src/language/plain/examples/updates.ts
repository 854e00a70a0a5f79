/** Model-written examples of changes to the team's data, parted by bars. The capitals are the symbols of `ENTITIES`. */
export const HIRE = `we hired X | X joined | X joined the team | add X | add X to the team | new hire X | X starts NEXT | X is joining us in WHEN
  we have a new colleague X | please add a new rep called X | new professor X starting NEXT | welcome X to the team | onboard X
  X started LAST | just signed X | X is our new engineer | put X on the roster | new person X | we have A new hire her name is X
  X will join in NEXT | X comes on board in WHEN | register X as a new member | add a new person | we hired someone | add X to U
  we recruited dr X from X | new guy X starts monday | create X | i have a new team member named X | X accepted our offer`;

export const LEAVE = `P left | P has left the team | P quit | P resigned | P is leaving | P retired | P is no longer with us | P is gone
  P leaves in NEXT | P is retiring at the end of NEXT | P 's last day is in WHEN | P gave notice | P left in LAST | remove P
  P does not work here anymore | take P off the team | mark P as left | P moved to another company | P took a job elsewhere
  we let P go | P was fired LAST | remove P from the roster | P will leave after WHEN | we lost P to a competitor | delete P
  P is moving to X in NEXT | P has put in notice and finishes in WHEN | X left | P is not on the team any more | offboard P`;

export const RETURN = `P is back | P came back | P rejoined | P is staying after all | P is not leaving | P changed P mind and stays
  P has returned | bring P back | reinstate P | P withdrew the resignation | actually P did not leave | P decided to stay
  cancel P 's leaving | good news P is staying | put P back on the team | we rehired P | never mind P stays`;

export const RENAME = `rename P to X | P is now called X | change P 's name to X | P goes by X now | P 's name is spelled X | call P X
  P should be X | it is X not P | P got married and is now X | fix the spelling of P to X | P 's real name is X | P prefers X`;

export const MOVE = `move P to U | P moved to U | P is now in U | put P in the U team | P has transferred to U | P belongs to U`;

export const RECORD = `P published N O in LAST | P had N O LAST | P did N in WHEN | P closed N in NEXT | P got N O with N R in LAST
  P wrote N O and had N R in LAST | record N O for P in LAST | log N for P for WHEN | put P down for N O in LAST | P LAST N O
  P LAST N O N R | P made N in WHEN from N R | P finished NEXT with N O | P had A O in LAST | P produced nothing in LAST
  P did not sell anything in WHEN | P 's LAST number should be N | P actually had N O in LAST not N | correct P 's LAST to N
  change P 's O for LAST to N | the figure for P in WHEN is wrong it was N | update P LAST O N | fix P WHEN it is N | P sold N
  P had N R in LAST | P has N R now | P supervised N R LAST | set P 's R for LAST to N | P published N O | P NEXT came in at N
  LAST results P N P N P N | WHEN numbers are in P N P N | for NEXT P did N and P did N | P N P N for LAST | NEXT P N P N P N
  here are the results for WHEN P N P N | in LAST P wrote N P N and P N | NEXT actuals P N P N | add N O to P for LAST
  P got A more O in LAST | P ended WHEN on N | X had N O in LAST | enter N O for P NEXT | P delivered N O in NEXT | P WHEN was N`;

export const DELETE = `delete P 's LAST row | remove the LAST entry for P | P 's WHEN figure is a mistake delete it | drop P LAST
  get rid of P 's record for LAST | clear P 's WHEN numbers | that LAST row for P should not be there remove it | erase P 's LAST data`;

export const ERASE = `erase P | erase all of P 's data | delete everything about P | wipe P from the system | gdpr request from P
  P wants all personal data deleted | remove every trace of P | permanently delete P | purge P 's records | forget everything about P
  P asked to be forgotten | delete P 's data for good | remove P completely including the history | right to erasure for P`;

export const UNDO = `undo that | undo the last change | revert | take that back | roll it back | oops undo | that was a mistake revert it
  put it back as it was | can you undo what i just did | reverse the last thing | go back | scratch that | that was wrong undo it`;
