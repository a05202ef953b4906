import { useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from "react";

interface TextFieldProps {
  readonly value: string;
  readonly label: string;
  readonly placeholder?: string;
  readonly className?: string;
  readonly isMultiline?: boolean;
  readonly autoFocus?: boolean;
  onCommit(text: string): unknown;
}

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Text that counts once the user leaves it or presses Enter, as one step of undo. Escape gives it up. */
export function TextField({ value, label, isMultiline, onCommit, ...rest }: TextFieldProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const props = {
    ...rest,
    value: draft ?? value,
    "aria-label": label,
    spellCheck: false,
    onChange: ({ target }: ChangeEvent<Field>) => setDraft(target.value),
    onBlur: ({ target }: { target: Field }) => {
      setDraft(undefined);
      if (draft !== undefined && target.value !== value) onCommit(target.value);
    },
    onKeyDown: ({ key, currentTarget }: KeyboardEvent<Field>) => {
      if (key === "Escape") currentTarget.value = value;
      if (key === "Escape" || (key === "Enter" && !isMultiline)) currentTarget.blur();
    },
  };
  return isMultiline ? <textarea {...props} /> : <input {...props} />;
}
