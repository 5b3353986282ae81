import { answer, type Agent, type Answer } from '../agents/answers';
import { agentReads, type AgentRead } from '../agents/reads';
import type { Parts } from '../parts';

export function agentCalls(parts: Parts<'history' | 'changes' | 'emit' | 'settings' | 'worker' | 'reader'>) {
  return {
    /** It never fails: a bad call is answered with an error for the agent. */
    answerAgent: (agent: Agent, tool: string, input: unknown): Promise<Answer> => answer(parts, agent, tool, input),
    agentReads: (): AgentRead[] => agentReads(parts.history),
  };
}
