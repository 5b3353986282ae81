// Answers an agent's tool calls. Every miniclip passes `release`, and one that it withholds seems not to exist.
import { setImmediate } from 'node:timers/promises';
import { formatFor } from '../../clipboard/content';
import type { Filter, Miniclip } from '../../history/miniclip';
import { mayShowToAgent, release, releasesText, type Released } from '../../history/privacy/release';
import { parseQuery } from '../../history/search/query';
import { searchCalls } from '../calls/search';
import { describe } from '../describe';
import { oneLine } from '../one-line';
import type { Parts } from '../parts';
import { framed, MOST_CONTENT_LETTERS, PICTURE_NOTICE } from './framing';
import { rememberRead } from './reads';
import { requestOf, ToolError, type Request } from './tools';

export interface Agent {
  name: string;
  allWorkspaces?: boolean;
  /** False where an answer cannot hold an image. A picture is then given as its text. */
  seesImages: boolean;
}

export interface Answer {
  text: string;
  image?: { bytes: Uint8Array; mimeType: string };
  isError?: true;
}

type AgentParts = Parts<'history' | 'changes' | 'emit' | 'settings' | 'worker' | 'reader'>;
type Given = Answer & { ids: number[] };

const EXCERPT_LETTERS = 300;
/** Models scale larger pictures down to about this. */
const IMAGE_EDGE = 1568;
const MOST_PNG_BYTES = 1_000_000;

export async function answer(parts: AgentParts, agent: Agent, tool: string, input: unknown): Promise<Answer> {
  try {
    const request = requestOf(tool, input);
    const { ids, ...given } = await (request.tool === 'search_history'
      ? search(parts, agent, request)
      : get(parts, agent, request));
    const read = { at: Date.now(), agent: oneLine(agent.name, 60), tool: request.tool, ids };
    parts.changes.apply(() => rememberRead(parts.history, read));
    return given;
  } catch (error) {
    // A decoder's message can quote the content.
    return { isError: true, text: error instanceof ToolError ? error.message : 'ClipDeck could not read that.' };
  }
}

async function search(
  parts: AgentParts,
  { allWorkspaces }: Agent,
  { query, limit }: Request & { tool: 'search_history' },
): Promise<Given> {
  const { history, settings } = parts;
  const rules = settings();
  const filter: Filter = { allWorkspaces, onDisk: true };
  const isVisible = (id: number, text: string): boolean => {
    const miniclip = history.find(id);
    return miniclip !== undefined && mayShowToAgent(miniclip, text, rules);
  };
  const { matches, remark } = query.trim()
    ? await searchCalls(parts).searchIds(query, { ...filter, isVisible })
    : { matches: history.ids({ ...filter, order: 'newest', limit: 1000 }), remark: undefined };
  if (remark && matches.length === 0) throw new ToolError(remark);

  const parsed = parseQuery(query);
  const rows: { id: number; json: string }[] = [];
  for (let at = 0, room = MOST_CONTENT_LETTERS; at < matches.length && rows.length < limit; at++) {
    await setImmediate();
    const found = history.find(matches[at]!);
    const miniclip = found && released(parts, found)?.miniclip;
    if (!miniclip) continue;
    const { id, kind, detail, label, source, pinned, createdAt, preview } = miniclip;
    const excerpt = history.excerpt(miniclip, parsed)?.text ?? preview.slice(0, EXCERPT_LETTERS).toWellFormed();
    const copiedAt = new Date(createdAt).toISOString();
    const json = JSON.stringify({
      id,
      kind,
      detail,
      label,
      source: source && oneLine(source),
      pinned,
      copiedAt,
      excerpt,
    });
    if (releasesText(`${source}\n${excerpt}`) && (room -= json.length + 1) >= 0) rows.push({ id, json });
  }
  const heading = `${rows.length} found, one JSON object a line.${remark ? ` ${remark}` : ''}`;
  return {
    text: rows.length === 0 ? 'Nothing was found.' : framed(heading, rows.map(({ json }) => json).join('\n')),
    ids: rows.map(({ id }) => id),
  };
}

async function get(parts: AgentParts, agent: Agent, { id, as }: Request & { tool: 'get_miniclip' }): Promise<Given> {
  const { history, worker, reader } = parts;
  const unknown = new ToolError(`There is no miniclip with id ${id}.`);
  const found = history.find(id);
  const isInScope = agent.allWorkspaces || found?.everywhere || found?.workspace === history.workspaceKey;
  let allowed = found && isInScope ? released(parts, found) : undefined;
  if (!allowed) throw unknown;

  const picture =
    allowed.miniclip.kind === 'picture' ? formatFor('picture', allowed.snapshot.formats)?.bytes : undefined;
  const known = { language: allowed.miniclip.language, pictureText: history.pictureText(id)?.text };
  if (picture) {
    // It may not have been read yet, and only its text tells whether it shows a secret.
    known.pictureText ||= (await reader.worker.run('readPicture', picture)).text;
    allowed = released(parts, found!, known.pictureText);
    if (!allowed) throw unknown;
  }
  if (picture && as === undefined && agent.seesImages) {
    const { png, width, height } = await worker.run('thumbnail', picture, IMAGE_EDGE);
    const image =
      png.length <= MOST_PNG_BYTES
        ? { bytes: png, mimeType: 'image/png' }
        : { bytes: await worker.run('convert', png, 'jpeg'), mimeType: 'image/jpeg' };
    return { text: `Miniclip ${id} is a picture of ${width} × ${height} pixels. ${PICTURE_NOTICE}`, image, ids: [id] };
  }
  const name = as ?? 'text';
  const result = await worker.run('transform', name, allowed.snapshot, known);
  if ('refused' in result) throw new ToolError(`Miniclip ${id} cannot be given as ${name}, because ${result.refused}.`);
  if (!releasesText(result.text)) throw new ToolError(`Miniclip ${id} cannot be given as ${name}.`);
  return { text: framed(`Miniclip ${id}, as ${name}.`, result.text), ids: [id] };
}

function released(
  { history, settings }: AgentParts,
  miniclip: Miniclip,
  pictureText?: string,
): Released<'agent'> | undefined {
  const snapshot = history.unlessAltered(() => history.snapshot(miniclip.id));
  const result = snapshot && release(miniclip, { snapshot, describe, pictureText }, 'agent', settings());
  return !result || 'withheld' in result ? undefined : result;
}
