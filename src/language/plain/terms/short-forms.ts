/** Short forms, and what they stand for. */
export const SHORT_FORMS = new Map(
  `dont:do_not doesnt:does_not didnt:did_not cant:can_not cannot:can_not can't:can_not wont:will_not won't:will_not
   isnt:is_not arent:are_not wasnt:was_not werent:were_not hasnt:has_not havent:have_not shouldnt:should_not
   wouldnt:would_not couldnt:could_not mustnt:must_not ain't:is_not whats:what_is hows:how_is whos:who_is
   wheres:where_is thats:that_is theres:there_is hes:he_is shes:she_is im:i_am ive:i_have weve:we_have youre:you_are
   theyre:they_are whatll:what_will wholl:who_will howd:how_did how'd:how_did why'd:why_did what'd:what_did
   lets:let_us gonna:going_to wanna:want_to gotta:got_to gimme:give_me lemme:let_me u:you ur:your r:are pls:please
   plz:please w:with w/o:without wo:without ppl:people abt:about bout:about wat:what wht:what wut:what hw:how
   nxt:next b/w:between btw:between btwn:between &:and evry1:everyone shld:should shd:should wld:would ea:each
   pp:per_person fcst:forecast fcast:forecast proj:projection alloc:allocate hist:history prev:previous rev:revenue
   yr:year yrs:years mo:month mos:months mth:month mths:months mnth:month qtr:quarter qtrs:quarters wk:week wks:weeks
   h:hours hr:hour hrs:hours pt:point pts:points tmrw:tomorrow b4:before cuz:because bc:because tix:tickets avg:average approx:about teh:the hte:the adn:and nad:and fro:for
   wiht:with hwo:how woh:who waht:what wil:will nex:next percent:% pct:% ->:to →:to ≤:at_most ≥:at_least`
    .split(/\s+/)
    .map((pair) => pair.split(":"))
    .map(([short, full]) => [short, full.split("_")]),
);
