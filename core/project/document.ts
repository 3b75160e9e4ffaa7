import * as z from 'zod/mini';
import { readImage } from '../image/read';
import { normaliseText } from '../text/decode';
import { InputError } from '../text/input-error';
import { MAX_EARLIER_VERSIONS } from './limits';
import type { Project } from './project';
import type { Run } from './run';
import { list, whole } from './schema/parts';
import { project as projectSchema } from './schema/project';
import { storedRun } from './schema/run';

/** The version of project files and links that this release writes, and the newest that it reads. */
export const FORMAT_VERSION = 1;

export const FORMAT_NAME = 'mmc2001-project';

/** A project's past in a browser's storage. Times are milliseconds since 1970. */
export interface ProjectHistory {
  savedAt: number;
  /** The oldest first. */
  earlier: { savedAt: number; project: Project }[];
}

/** What a project file or a link holds. */
export interface ProjectDocument {
  project: Project;
  /** Makes it a live moment or a replay. */
  run?: Run;
  /** It opens running unless this is set. */
  paused?: boolean;
  /** Only in the files from "Export all". */
  history?: ProjectHistory;
}

/** Up to the last moment that a Date can hold. */
const savedAt = whole(0, 8.64e15);
const earlier = list(z.object({ savedAt, project: projectSchema }), MAX_EARLIER_VERSIONS);

const storedDocument = z.object({
  format: z.literal(FORMAT_NAME),
  version: z.literal(FORMAT_VERSION),
  project: projectSchema,
  run: z.optional(storedRun),
  paused: z.optional(z.boolean()),
  history: z.optional(z.object({ savedAt, earlier })),
});

export function toStored({ project, run, paused, history }: ProjectDocument): unknown {
  const stored = run && { ...run, image: project.firmware ? undefined : run.image };
  return { format: FORMAT_NAME, version: FORMAT_VERSION, project, run: stored, paused, history };
}

export function refuseNewer(version: unknown): void {
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw new InputError(
    `is in a newer format (version ${version}) than this release reads (version ${FORMAT_VERSION}). Update the app to open it`,
  );
}

/** Checks a stranger's data. An InputError's message goes after the name of what was being read. */
export function fromStored(data: unknown): ProjectDocument {
  refuseNewer((data as { version?: unknown } | null)?.version);
  const result = storedDocument.safeParse(data);
  if (!result.success) {
    const place = z.core.toDotPath(result.error.issues[0].path).slice(0, 100);
    throw new InputError(place ? `is damaged: its ${place} is missing, invalid or too long` : 'is not a project');
  }
  const { project, run, paused, history } = result.data;
  const versions = [project, ...(history?.earlier ?? []).map((version) => version.project)];
  for (const file of versions.flatMap(({ files }) => files)) file.text = normaliseText(file.text);
  return { project, run: run && checkRun(run, project), paused, history };
}

function checkRun(run: z.output<typeof storedRun>, { firmware }: Project): Run {
  try {
    const image = run.image ?? (firmware && readImage(firmware.name, firmware.bytes, firmware).image);
    if (!image) throw new InputError('it has no image to run');
    return { ...run, image };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`is damaged: ${error.message.replace(/\.$/, '')}`) : error;
  }
}

/** Gives the result of `read`, or throws its InputError as a whole sentence about the subject. */
export function reading<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${subject} ${error.message}.`) : error;
  }
}
