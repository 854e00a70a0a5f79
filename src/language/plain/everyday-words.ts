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

/** Common words that belong to no concept. Knowing them keeps them from being taken for names or for typos. */
export const COMMON_WORDS = `a able about above academic according account* actual add advance advice advise afford
  afraid after afternoon again ago agree* ah ahh all allow* allot almost along already alright although always am
  amount* an analysis and annual answer* any anyhow anymore anything anyway anyways anywhere apologies apparently appear*
  application* approach approximately april are area around as asap ask* at available average award* aware back bad badly
  base basically be because become* been before behalf being below bet big bigger bit board boss bot both bother bottom
  brief* briefly bro broke buddy budget* business busy but buy by came campaign* can candidate* cannot capacity care career
  case cause ceo cfo chair chance* chart* chat check* chief choice choose class client* close come* coming comment
  committee competitor* complain* concern* conference consider* contact continue* contract* contribute* contribution could
  council count* couple course cover* crazy cto curious customer* cycle damn date* day* deadline deal* dean dear decent
  decide* decision definitely depend* detail* did different director discuss* display do does doing done doubt down dr
  draft due dude during early easy eh either else end* enough especially etc event* exact* example expert fact fail*
  fall far fast favourite feel* fell few field figure* file* fill* final* finally finance find* first fit* follow* for
  found free fresh friday friend from front full fund* funny further fyi game gave general* generally get go goes going
  gonna grant* graph* guys had half hand happen* happy hard has hate have he head* hear* heard heavy hell help* her here
  hers herself high him himself his hm hmm honest* honestly hope* hot how hr huge huh hurt* i idea* ideal* ideally
  immediately important in inbound incoming indeed industry info inform* inside intake interest* interested into is
  issue* it its itself job* jump* just kind* kindly knew know* large late latest lead* leadership learn* least let level*
  life light like* line* list* little live long longer look* lose lot love low luck madam main man management manager*
  many market* marketing mate may maybe me mention* message* mid middle mind mine minute* moment monday money month*
  most mr mrs ms much must my myself near* nearly need needful new news next night normal* normally nothing number*
  obviously odd of offer* official* often oh old on once one ones online onto open opinion option* or order* organisation
  other otherwise ought our ours out outbound outcome* output* outside over own pace paper* part* particular* pay per
  perhaps period* personally pick* picture pipeline play* please plot point* poor* position* possible possibly post*
  potential potentially prepare* press pretty price probable probably problem* process productive productivity profile*
  program* programme properly propose* provide* provost pull push* put quality question* quick* quickly quite range* rate*
  rather read* ready real realistic realistically really reckon regard* regarding region* repeat* reply report* request*
  research resource* review* right riot role rough* roughly round run* said sales saturday saw say* school score* season*
  second see* seem* seen semester send sense sent serious* seriously service set* shall she should show* side sign simple
  simply since single sir sit* situation size slot* slow small smart* smarter so some something sometime soon sort sound*
  speak special specific* specifically spot* spring stand* state status step* still story straight strange strong
  stuff stupid such suggest* suggestion* summary summer sunday support* suppose surprise* surprising system table talk*
  tell* term* territory test* than that the their theirs them themselves there these they thing* think* third this those though
  thought* through thru thursday till time* tiny to together told tomorrow tonight tool toward* true truly tuesday turn*
  type* typical* uh um university until upon urgent* urgently use* usual* usually value* version very via view vp wait
  want* watch way* wednesday week* weekend weird well went what whatever when whenever where whereas whether while wide
  winter wise wish with within wonder* word* work* workload world worried worry would year* yesterday yet you young your
  yours yourself`;

/** Other words for what a team produces. Any word of a group names an output that is called by another. */
export const OUTPUT_SYNONYMS = [
  "paper publication pub article manuscript",
  "revenue sales bookings turnover arr mrr billings income",
  "deal win",
  "ticket case issue resolution",
  "point sp velocity",
  "pr pull_request merge",
  "placement",
].map((group) => group.split(" ").map((name) => name.replace("_", " ")));
