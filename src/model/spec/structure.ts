/** The shape over tenure that the team shares. Each person has their own height and their own drift around it. */
export type TenureCurve =
  { kind: "flat" } | { kind: "simple" | "plateau"; rate: number } | { kind: "aging"; decline: number; gap: number };

/** How the holdings of colleagues reach someone. At most one of the two is above zero. */
export interface SpilloverForm {
  bend: number;
  /** The share of a holding that is still felt one period later. */
  memory: number;
}

export interface ResourceForm {
  delay: number;
  /** 0 for a linear response, else the rate inside ln(1 + bend × amount). */
  bend: number;
  practice: { rate: number; fade: number } | null;
  spillover: SpilloverForm | null;
  pride: boolean;
}

/** Which terms the model has, and every parameter in which it is not linear. */
export interface Structure {
  curve: TenureCurve;
  resources: ResourceForm[];
  traits: boolean;
  personalTrends: boolean;
  /** One value for each period of a cycle; empty for no seasons. */
  seasons: number[];
}
