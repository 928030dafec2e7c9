// What tools/report/ writes into the page, and the plain shapes that the modules share. Times are seconds
// unless noted. A job is its position in `ids`.

interface ScenarioData {
  tick: number;
  /** What one job is called, and several. */
  noun: [string, string];
  /** Such as "1,631 platoons of 2,011 cars". */
  size: string;
  groups: { kind: string; names: string[]; ofJob: number[] };
  ids: string[];
  /** In ticks, like `length`. */
  arrival: number[];
  length: number[];
  /** Empty if all are 1. */
  weight: number[];
  /** For each job, its conflicts by an explicit edge among the later jobs. Empty if none has any. */
  edges: number[][];
  /** For each job, its predecessors. Empty if none has any. */
  after: number[][];
  /** The distinct lists of [resource, group]. Group -1 shares with nobody. */
  claimSets: [number, number][][];
  claimSetOfJob: number[];
  resources: string[];
  handovers: number[];
  machines: string[];
  cap: number | null;
  outages: { of: "machine" | "link"; index: number; start: number; end: number | null }[];
  intersection?: IntersectionData;
  network?: NetworkData;
  tree?: { parents: number[]; commands: string[] };
}

interface IntersectionData {
  movements: { id: string; lane: string; path: Point[] }[];
  conflicts: [number, number][];
  movementOfJob: number[];
  cars: number[];
}

/** Where the ends of a link are not known, the link is a node, joined to its neighbours on the routes. */
interface NetworkData {
  nodes: { name: string; position: Point | null; link: number }[];
  edges: { a: number; b: number; link: number }[];
  linkOfResource: number[];
}

/** By start time. `gap`, since the start before, and `length` count quanta. */
interface PackedSlices {
  quantum: number;
  job: number[];
  gap: number[];
  length: number[];
  machine: number[];
  /** The positions of those that an outage undid. */
  lost: number[];
}

interface ViolationData { rule: string; time: number; message: string; jobs: number[] }

interface RunData {
  label: string;
  inRounds: boolean;
  slices: PackedSlices;
  /** Null if there was no plan, or the run kept to it. */
  planned: PackedSlices | null;
  /** Slices that start later are left out. Null if none is. */
  shownUntil: number | null;
  violations: ViolationData[];
}

/** Of the whole run, whatever is left out of `RunData`. */
interface ChartData {
  waitBin: number;
  waits: number[];
  /** Whether every wait is exactly at the start of its bin. */
  waitsAreExact: boolean;
  timeBin: number;
  waiting: number[];
  running: number[];
  mostWaiting: number[];
  mostRunning: number[];
}

interface BreakdownRow {
  name: string; kind: string; jobs: number; weight: number;
  mean_wait: number; longest_wait: number; mean_flow: number; utilisation?: number;
  total_running?: number; total_wait_once_ready?: number;
}

/** summary.json, or one row of a comparison. */
interface Summary {
  answer: string; colors?: number; signal_plan?: SignalPlan;
  breakdown: BreakdownRow[]; link_breakdown?: BreakdownRow[];
  bundle_breakdown?: { name: string; jobs: number; arrival: number; completion: number; flow: number }[];
  name: string; kind: string; model: string; jobs: number; machines: number | null; seed: number;
  policy?: string; method?: string; guarantee?: string; optimal?: boolean; dispatch?: string;
  lower_bound?: number; mean_flow_bound?: number; gap?: number; planned_sum_completion?: number;
  objective?: "jobs" | "bundles"; bundles?: number; mean_bundle_flow?: number;
  recorded_makespan?: number; critical_path?: number;
  sum_completion: number; mean_flow: number; mean_wait: number; p95_wait: number; longest_wait: number;
  makespan: number; utilisation: number; peak_running: number; preemptions: number;
  checks: { mutual_exclusion: boolean; no_starvation: boolean; valid: boolean };
  violation_count: number; stuck?: string[];
}

interface Result extends Summary {
  rank: number; knows_future: boolean; keeps_exclusion: boolean; longest_wait_of_all: number; error?: string;
  intervals: Record<string, [number, number] | undefined>;
}

interface Difference {
  a: { policy: string; model: string }; b: { policy: string; model: string }; distinguishable: boolean;
}

interface CommonPage { version: string; notices: string[] }

interface RunPage extends CommonPage {
  page: "run"; summary: Summary; promise: string; scenario: ScenarioData; run: RunData; charts: ChartData;
  isSimulated: boolean;
  /** When, the sum and the bound. */
  milestones: [number, number, number][];
  milestonesAreTimed: boolean;
}

interface ComparisonPage extends CommonPage {
  page: "comparison";
  summary: {
    name: string; answer: string; seed: number; replications: number; results: Result[]; differences: Difference[];
  };
  scenario: ScenarioData;
  /** The first replication of each result; null where that failed. */
  runs: (RunData | null)[];
}

interface Estimate { mean: number; low: number; high: number }

/** One setting of a sweep, over its seeds. `measures` is empty if no run gave a result. */
interface SweepPoint {
  setting: Record<string, string | number>;
  policy: string; runs: number; failed: number; error: string | null;
  measures: Record<string, Estimate | undefined>;
}

interface SweepPage extends CommonPage { page: "sweep"; name: string; points: SweepPoint[] }

interface LightRow { id: string; cars: number; mean_delay: number; longest_wait: number; yellow: number }

interface SignalRow {
  light: string; name: string; signal: number; lane: string;
  weight: number; mean_wait: number; longest_wait: number; green_share: number;
}

interface ControlPage extends CommonPage {
  page: "control";
  summary: {
    name: string; policy: string; begin: number; end: number; cars: number; cars_kept_out: number; walkers: number;
    mean_delay: number; longest_wait: number; max_wait: number; teleports: number; vehicles_in_collisions: number;
    checks: { mutual_exclusion: boolean; no_starvation: boolean };
    violations: { light: string; time: number; message: string }[];
    lights: LightRow[]; breakdown: SignalRow[];
  };
  /** For each light: how long each state was shown. */
  phases: [number, string][][];
}

interface SignalPlan {
  cycle: number;
  simulated_cycle?: number;
  phases: { phase: number; movements: string[]; yielding: string[]; green: number; yellow: number; all_red: number }[];
  movements: { name: string; cars_per_hour: number; green: number; saturation: number }[];
}

type Point = [number, number];
type Span = [number, number];
interface Box { x: number; y: number; width: number; height: number }

interface Theme {
  paper: string; ink: string; muted: string; grid: string; stripe: string; waiting: string; alarm: string;
  go: string; accent: string;
}

interface Style { fill?: string; stroke?: string; width?: number; dash?: number[]; opacity?: number }

interface TextStyle {
  color?: string; align?: "left" | "center" | "right"; size?: number; bold?: boolean;
  /** Radians, clockwise. */
  angle?: number;
}

/** Somewhere to draw: the screen, or an SVG file. Text is centred on its y. */
interface Surface {
  width: number;
  height: number;
  theme: Theme;
  rect(box: Box, style: Style): void;
  /** A polygon if it has a fill. */
  path(points: Point[], style: Style): void;
  circle(centre: Point, radius: number, style: Style): void;
  text(at: Point, text: string, style?: TextStyle): void;
  image(picture: HTMLCanvasElement, box: Box): void;
  clipped(box: Box, draw: () => void): void;
}

interface LegendItem { label: string; draw(surface: Surface, box: Box): void }

interface Coloring { colorOf(job: number): string; legend: LegendItem[] }

/** Who runs and who waits at the cursor. */
interface Census { time: number; running: number[]; waiting: number[] }

interface Picture {
  title: string;
  /** Returns where it put jobs, so that they can be clicked. */
  draw(surface: Surface, box: Box, census: Census, selected: number): Map<number, Point>;
  legend: LegendItem[];
}
