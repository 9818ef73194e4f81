import type { DebugProtocol } from '@vscode/debugprotocol';

const conditionDescription = "An expression, such as 'i == 3'";

export const ADAPTER_CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsExceptionInfoRequest: true,
  supportsExceptionFilterOptions: true,
  supportsEvaluateForHovers: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['#', '@', '_'],
  exceptionBreakpointFilters: [
    {
      filter: 'property',
      label: 'A property fails',
      description:
        "Stop when a property of the module becomes false, a 'possibly' is met, or its loop closes.",
      default: true,
    },
    {
      filter: 'dropped',
      label: 'A message is dropped',
      description: 'Stop before a rule sends a message that has no receiver.',
      supportsCondition: true,
      conditionDescription,
    },
    {
      filter: 'choice',
      label: 'A choice is made',
      description:
        "Stop where the order of instances, the receiver of 'one', the split of 'spread' or a delivery is open.",
      supportsCondition: true,
      conditionDescription,
    },
    {
      filter: 'delivery',
      label: 'Packets are delivered',
      description: "Stop before packets arrive, in a module with 'asynchronous'.",
      supportsCondition: true,
      conditionDescription: "An expression about a receiver, such as 'i == 3'",
    },
    {
      filter: 'crash',
      label: 'A cell crashes',
      description: 'Stop before the turn in which a cell crashes.',
      supportsCondition: true,
      conditionDescription,
    },
  ],
};
