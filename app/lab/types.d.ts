// What the page's modules share. docs/lab.md describes the replies.

declare const Chart: typeof import("chart.js").Chart;

/** A case, or a part of one, with the structure that it has in TOML. */
type Keys = Record<string, any>;
type Files = Record<string, string>;

/** A case with the files that it names. */
interface Question {
  case: Keys;
  files: Files;
}

/** A wall or a cable, with what is laid over its curves. */
interface Side extends Question {
  /** Where the figures, the fields and the circuit are taken, as the user wrote it. */
  frequency: string;
  pins: (Question & { label: string })[];
  measured: { name: string; text: string } | null;
}

/** All that a link holds. */
interface State extends Side {
  view: string;
  /** The cable while the wall is shown, or the other way round. */
  aside?: Side;
  /** Whether an enclosure that has a leak budget shows E and H instead. */
  showsFields?: boolean;
  netlist: { dialect: string; form: string; subckt: boolean };
}

/** What a form needs to edit a case. */
interface Editing extends Question {
  measured: Side["measured"];
  materials: string[];
  changed: () => void;
  /** For a change that needs other controls. It takes the id of the one that is then to have the focus, and a view. */
  rebuilt: (focus?: string, view?: string) => void;
  /** Goes to a view, as its tab does. */
  open: (view: string) => void;
  removeCable: () => void;
}

/** A key as the program declares it. */
interface Declared {
  name: string;
  label: string;
  help: string;
  control: "number" | "word" | "text" | "material" | "tables" | "other";
  unit: string;
  words: string[];
  /** What its numbers are called, if it may be a tuple. */
  members: string[];
  /** The same for each row, if it may be a list of tuples. */
  columns: string[];
  required: boolean;
  /** What holds if it is left out, in words. */
  usual: string;
  /** Its value in a fresh table, or null. */
  start: unknown;
  slider?: { low: number; high: number; linear: boolean };
  /** That of a table in its place. */
  section?: string;
}

interface Kind {
  name: string;
  help: string;
  impliedBy: string;
  keys: Declared[];
}

interface Section {
  /** Those that every kind takes. */
  keys: Declared[];
  selector?: Declared;
  kinds: Kind[];
}

interface Start extends Question {
  sections: Record<string, Section>;
  version: string;
  examples: Keys[];
  materials: string[];
}

/** A request with a body. Its signal ends the work. */
interface Asking {
  body: string | Blob;
  signal?: AbortSignal;
}

interface Study extends Partial<Question> {
  command: string;
  options?: Keys;
  series?: Record<string, string>;
  readout?: Keys;
}

interface Remarks {
  findings: string[];
  notes: string[];
  warnings: string[];
  misses: string[];
}

interface Table extends Remarks {
  columns: { name: string; unit: string }[];
  rows: Keys[];
}

interface Scale {
  label: string;
  unit: string;
  log: boolean;
}

interface Region {
  from: number;
  to: number;
  label: string;
}

interface Trace {
  label: string;
  stroke: "line" | "dashed" | "points" | "dots" | "limit" | "total" | "pinned";
  colour: number;
  x: number[];
  y: (number | null)[];
}

interface Plot {
  caption: string;
  y: Scale;
  traces: Trace[];
}

interface Figure extends Remarks {
  title: string;
  x: Scale & { regions: Region[] };
  marks: { at: number; label: string }[];
  plots: Plot[];
  readout?: Table;
}
