// Quick picks that are built from the options that a file type lists.
import * as vscode from 'vscode';
import { answered, FOLLOW_UP } from '../deck/commands';
import { withoutIcons } from '../deck/notices';
import { defaultOptions, rememberOptions } from './defaults';
import type { ChosenOptions, FileType, OptionSpec, OptionValues } from './types';

type Value = OptionValues[string];

interface Row extends vscode.QuickPickItem {
  change?(): Promise<void> | void;
}

export async function pickFileType(types: FileType[]): Promise<FileType> {
  const items = types.map((type) => ({ type, label: type.title, description: `.${type.extensions[0]}` }));
  const options = { placeHolder: 'Save in which format?', matchOnDescription: true };
  return answered(await vscode.window.showQuickPick(items, options)).type;
}

/** Shows the types' options until the user goes on, and remembers those that differ from the built-in defaults. */
export async function pickOptions(types: FileType[], action: string): Promise<ChosenOptions> {
  const chosen = defaultOptions();
  if (types.every(({ options }) => options.length === 0)) return chosen;
  const rowOf = ({ id }: FileType, option: OptionSpec): Row => {
    const values = (chosen[id] ??= {});
    // If a quality is set and lossless is not, the file is lossy.
    const current = values[option.key] ?? (option.key === 'lossless' ? !('quality' in values) : option.default);
    return {
      label: option.title,
      description: withoutIcons(titleOf(option, current)),
      async change() {
        const value = (await askFor(option, current)) ?? current;
        if (option.key === 'lossless' && value) delete values.quality;
        if (value === option.default) delete values[option.key];
        else values[option.key] = value;
      },
    };
  };
  for (;;) {
    const rows: Row[] = [
      { label: `$(check) ${action}` },
      ...types.flatMap((type) => [
        { label: types.length > 1 ? type.title : '', kind: vscode.QuickPickItemKind.Separator },
        ...type.options.map((option) => rowOf(type, option)),
      ]),
      { label: '', kind: vscode.QuickPickItemKind.Separator },
      { label: '$(discard) Restore Defaults', change: () => types.forEach(({ id }) => delete chosen[id]) },
    ];
    const row = answered(
      await vscode.window.showQuickPick(rows, {
        ...FOLLOW_UP,
        title: `${types[0]!.title} Options`,
        placeHolder: 'Choose an option to change it',
      }),
    );
    if (!row.change) break;
    await row.change();
  }
  await rememberOptions(chosen);
  return chosen;
}

function titleOf(option: OptionSpec, value: Value): string {
  if (option.type === 'boolean') return value ? 'On' : 'Off';
  const choices: { value: Value; title: string }[] = 'choices' in option ? option.choices : [];
  return choices.find((choice) => choice.value === value)?.title ?? (String(value) || 'None');
}

/** Undefined if the user goes back. */
async function askFor(option: OptionSpec, current: Value): Promise<Value | undefined> {
  const { title } = option;
  const ask = (prompt: string, isValid: (text: string) => boolean): Thenable<string | undefined> =>
    vscode.window.showInputBox({
      ...FOLLOW_UP,
      title,
      prompt,
      value: String(current),
      validateInput: (text) => (isValid(text.trim()) ? undefined : prompt),
    });
  switch (option.type) {
    case 'boolean':
      return !current;
    case 'number': {
      const { min, max } = option;
      const text = await ask(
        `A whole number from ${min} to ${max}.`,
        (text) => /^\d+$/.test(text) && +text >= min && +text <= max,
      );
      return text === undefined ? undefined : Number(text);
    }
    case 'colour':
      return (
        await ask('A colour such as FF00FF, or nothing for none.', (text) => /^(#?[\da-f]{6})?$/i.test(text))
      )?.trim();
    default:
      return pickChoice(title, option.choices, option.type === 'text', current);
  }
}

/** With `isOpen`, the user can also type a name that is not listed. */
export async function pickChoice<Choice extends Value>(
  title: string,
  choices: { value: Choice; title: string }[],
  isOpen: boolean,
  current?: Value,
): Promise<Choice | string | undefined> {
  const items = choices.map(({ value, title }): vscode.QuickPickItem & { value?: Choice } => ({
    value,
    label: title,
    description: value === current ? 'current' : undefined,
  }));
  const item = await vscode.window.showQuickPick(isOpen ? [...items, { label: 'Other…' }] : items, {
    ...FOLLOW_UP,
    title,
  });
  if (!item) return undefined;
  return (
    item.value ??
    ((await vscode.window.showInputBox({ ...FOLLOW_UP, title, prompt: 'Type its name.' }))?.trim() || undefined)
  );
}
