// What agents have read lately, for the user to look at. It holds ids and no content.
import type { History } from '../../history/history';

export interface AgentRead {
  at: number;
  /** The name that the agent gave itself. */
  agent: string;
  tool: 'search_history' | 'get_miniclip';
  ids: number[];
}

const KEY = 'agent reads';
const KEPT = 20;

/** The newest first. */
export function agentReads({ state }: History): AgentRead[] {
  return state.get<AgentRead[]>(KEY) ?? [];
}

export function rememberRead(history: History, read: AgentRead): void {
  history.state.set(KEY, [read, ...agentReads(history)].slice(0, KEPT));
}
