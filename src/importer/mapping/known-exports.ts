import type { Column } from "../table.js";
import type { Kind } from "./mapping.js";
import type { Role } from "./roles/roles.js";
import { hasTitle, wholly } from "./titles.js";

/** A fixed mapping. Titles are written as those of roles are. */
export interface KnownExport {
  name: string;
  /** A list of events, unless this says otherwise. */
  kind?: Kind;
  /** Its header has one title of each of these. */
  marks: string[];
  /** What its rows are. */
  rows?: string;
  isTimesheet?: boolean;
  /** The titles for each role, the best first. None says that no column has the role. */
  roles: Partial<Record<Role, string>>;
}

type Fixed = Pick<KnownExport, "rows" | "roles">;

/** A list whose rows each count one. */
function counted(rows: string, eventId: string, owner: string, eventDate: string, status = ""): Fixed {
  const none = { amount: "", tally: "", resource: "", success: "", failure: "" };
  return { rows, roles: { ...none, eventId, owner, eventDate, status } };
}

const AZURE_DATES = "closed_date resolved_date state_change_date changed_date";
const JIRA_STATUS = "status_category status resolution";
const TIMESHEET = { eventId: "", status: "", success: "", failure: "", tally: "" };

/** The first that fits is taken. Where its columns for a role are missing or empty, the scorer looks for another. */
const KNOWN_EXPORTS: KnownExport[] = [
  {
    name: "Jira",
    marks: ["issue_key", "summary", "assignee", "status resolved"],
    ...counted("issues", "issue_key", "assignee", "resolved status_category_changed updated", JIRA_STATUS),
  },
  {
    name: "GitHub pull requests",
    marks: ["(pull_request_)?merged_(at|on|date) merged", "(author|user)(_login)?"],
    // The API calls a merged request closed, like one that came to nothing, so only the date tells.
    ...counted("pull requests", "number id", "author(_login)? user(_login)?", "(pull_request_)?merged(_at|_on|_date)?"),
  },
  {
    name: "GitHub issues",
    marks: ["number", "assignees", "closed_at"],
    ...counted("issues", "number", "assignees", "closed_at", "state state_reason"),
  },
  {
    name: "Azure DevOps",
    marks: ["id", "work_item_type", "assigned_to", "state"],
    ...counted("issues", "id", "assigned_to", AZURE_DATES, "state reason"),
  },
  {
    name: "Linear",
    marks: ["id", "assignee", "cycle_number", "completed"],
    ...counted("issues", "id", "assignee", "completed", "status"),
  },
  {
    name: "Salesforce",
    marks: ["stage_name stage", "close_date", "opportunity_owner owner_id"],
    rows: "opportunities",
    roles: {
      eventId: "opportunity_id id",
      owner: "opportunity_owner owner(_full)?_name owner owner_id",
      eventDate: "close_date",
      status: "stage_name stage",
      success: "is_won won",
    },
  },
  {
    name: "HubSpot",
    marks: ["deal_stage", "close_date", "deal_owner"],
    rows: "deals",
    roles: {
      eventId: "record_id deal_id",
      owner: "deal_owner",
      eventDate: "close_date",
      amount: "amount_in_company_currency amount",
      status: "deal_stage",
      success: "is_closed_won",
    },
  },
  {
    name: "Zendesk",
    marks: ["id", "requester", "assignee", "solved_at"],
    ...counted("tickets", "id", "assignee", "solved_at", "status"),
  },
  {
    name: "Harvest",
    marks: ["date", "hours", "billable", "first_name", "last_name"],
    isTimesheet: true,
    roles: { ...TIMESHEET, eventDate: "date", hours: "hours", resource: "", amount: "billable_amount" },
  },
  {
    name: "Clockify",
    marks: ["user", "start_date", "duration", "billable_rate group"],
    isTimesheet: true,
    roles: { ...TIMESHEET, owner: "user", eventDate: "start_date", hours: "duration", amount: "billable_amount" },
  },
  {
    name: "Toggl",
    marks: ["user member", "start_date", "start_time", "duration", "billable tags"],
    isTimesheet: true,
    roles: { ...TIMESHEET, owner: "user member", eventDate: "start_date", hours: "duration", amount: "amount" },
  },
  {
    name: "Scopus",
    kind: "papers",
    marks: ["authors", "author_id", "title", "year"],
    roles: { published: "year", publishedOn: "", paperTitle: "title" },
  },
  {
    name: "Web of Science",
    kind: "papers",
    marks: ["pt publication_type", "au authors", "ti article_title", "py publication_year"],
    roles: { published: "py publication_year", publishedOn: "ea early_access_date", paperTitle: "ti article_title" },
  },
];

export function knownExport(columns: Column[]): KnownExport | undefined {
  const has = (pattern: RegExp): boolean => columns.some((column) => hasTitle(column, pattern));
  return KNOWN_EXPORTS.find(({ marks }) => marks.every((titles) => has(wholly(titles))));
}
