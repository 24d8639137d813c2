// What the page's modules share. docs/lab.md describes the replies.

declare const Chart: typeof import("chart.js").Chart;
declare const marked: Pick<typeof import("marked").marked, "lexer">;

/** An element of the page, with what its kind may have. */
type AnyControl = HTMLElement &
  Pick<HTMLInputElement, "value" | "disabled" | "select"> &
  Pick<HTMLDialogElement, "showModal" | "close"> & { files: FileList };

/** A case, or a part of one, with the structure that it has in TOML. */
type Keys = Record<string, any>;
type Files = Record<string, string>;

interface DataFile {
  name: string;
  text: string;
}

/** What a measurement is read with. */
interface Reading {
  reference: DataFile | null;
  noise: DataFile | null;
  /** Of the command. */
  options: Keys;
}

interface Sample extends DataFile {
  thickness?: string;
  density?: string;
}

interface Samples extends Reading {
  files: Sample[];
  /** One of the view's choices. */
  shows: string;
}

/** What the user asked for. It may give a message. */
type Action = (signal: AbortSignal) => unknown;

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
  measured: DataFile | null;
}

/** All that a link holds. */
interface State extends Side {
  view: string;
  /** The cable while the wall is shown, or the other way round. */
  aside?: Side;
  /** Whether an enclosure that has a leak budget shows E and H instead. */
  showsFields?: boolean;
  netlist: { dialect: string; form: string; subckt: boolean };
  /** The name of the one that is open, as "1-skin-depth". */
  lesson?: string;
  /** The options of that command. */
  design: Keys;
  /** It holds wherever the measurement is drawn. */
  fit: Reading;
  samples: Samples;
  bench: { shows: string };
}

/** What a form needs to edit a case. */
interface Editing extends Question {
  measured: Side["measured"];
  view: string;
  materials: string[];
  changed: () => void;
  /** For a change that needs other controls. It takes the id of the one that is then to have the focus, and a view. */
  rebuilt: (focus?: string, view?: string) => void;
  /** Goes to a view, as its tab does. */
  open: (view: string) => void;
  removeCable: () => void;
  /** Runs an action so that Back undoes it, and makes every control anew. */
  undoable: (action: Action) => void;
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
  lessonFiles: Files;
  materials: string[];
}

interface FreeValue {
  /** As a goal names it. */
  name: string;
  column: string;
  unit: string;
  place: string;
  isNumber: boolean;
  /** What a search has found. */
  value?: string;
}

interface Converted {
  case: Keys;
  toml: string;
  drawing: string | null;
  box?: string;
  band?: number[];
  free?: FreeValue[];
  fault?: string;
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
  /** Leads its key. */
  heading?: string;
  y: Scale;
  traces: Trace[];
}

interface Figure extends Remarks {
  title: string;
  x: Scale & { regions: Region[] };
  marks: { at: number; label: string }[];
  plots: Plot[];
  readout?: Table;
  found?: Found;
}

/** By a design or a fit. */
interface Found {
  table: Table;
  values: FreeValue[];
  ofEnclosure: boolean;
}

/** The results of a view that makes its own. */
interface Shown {
  figure?: Figure;
  table?: HTMLElement;
  /** By default those of the figure. */
  remarks?: Remarks;
  /** What to do next. */
  hint?: string;
  canTake?: boolean;
}
