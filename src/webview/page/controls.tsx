import type { ComponentChildren } from 'preact';

/** Without a label it is a decoration, which a screen reader skips. */
export function Icon({ name, label }: { name: string; label?: string }) {
  return <span class={`codicon codicon-${name}`} role="img" aria-label={label} aria-hidden={!label} title={label} />;
}

interface IconButtonProps {
  /** A codicon's name, or a drawing for which there is no codicon. */
  icon: ComponentChildren;
  label: string;
  keys?: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick(event: MouseEvent): void;
}

const IS_MAC = navigator.userAgent.includes('Macintosh');

/** A disabled button stays focusable, so that the keyboard is not lost when an action disables its own button. */
export function IconButton({ icon, label, keys, pressed, disabled, onClick }: IconButtonProps) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      title={keys ? `${label} (${IS_MAC ? keys.replace('Ctrl', 'Cmd') : keys})` : label}
      onClick={(event) => disabled || onClick(event)}
    >
      {typeof icon === 'string' ? <Icon name={icon} /> : icon}
    </button>
  );
}

/** A named group of buttons, in which the arrow keys move the focus. */
export function ButtonGroup({ label, children }: { label: string; children: ComponentChildren }) {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    if (step && at >= 0) buttons.at((at + step) % buttons.length)!.focus();
  };
  return (
    <div class="group" role="toolbar" aria-label={label} onKeyDown={onKeyDown}>
      {children}
    </div>
  );
}

interface SelectProps<Value> {
  label: string;
  value: Value;
  choices: (readonly [value: NoInfer<Value>, title: string])[];
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value>({ label, value, choices, onChange }: SelectProps<Value>) {
  return (
    <span class="select">
      <select
        aria-label={label}
        value={choices.findIndex(([choice]) => choice === value)}
        onChange={(event) => onChange(choices[event.currentTarget.selectedIndex]![0])}
      >
        {choices.map(([, title], index) => (
          <option value={index}>{title}</option>
        ))}
      </select>
      <Icon name="chevron-down" />
    </span>
  );
}

export function Problem({ children }: { children: ComponentChildren }) {
  return (
    <p class="problem" role="alert">
      <Icon name="error" />
      <span>{children}</span>
    </p>
  );
}

export function Progress() {
  return <div class="progress" role="progressbar" aria-label="Working" />;
}
