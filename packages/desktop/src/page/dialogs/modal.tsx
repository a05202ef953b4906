import type { ReactNode, SyntheticEvent } from "react";
import { Icon } from "../controls/icon";
import { update } from "../state/store";

export const closeDialog = (): void => update({ dialog: undefined });

/** React's own autofocus comes too early, while the dialog is still hidden. Afterwards the focus goes back. */
function show(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement as HTMLElement | null;
  dialog.showModal();
  dialog.querySelector<HTMLElement>("[data-focus]")?.focus();
  return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
}

/** The event `close` comes a frame later, and keys pressed meanwhile would be lost. A file picker's cancel bubbles too. */
function onEscape(event: SyntheticEvent, cancel: () => void): void {
  if (event.target !== event.currentTarget || !event.cancelable) return;
  event.preventDefault();
  cancel();
}

interface ModalProps {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
  onCancel?(): void;
}

export const Modal = ({ title, className, children, onCancel = closeDialog }: ModalProps): ReactNode => (
  <dialog
    ref={show}
    className={className}
    aria-label={title}
    onClose={onCancel}
    onCancel={(event) => onEscape(event, onCancel)}
  >
    <header>
      <h2>{title}</h2>
      <button className="quiet" title="Close" onClick={onCancel}>
        <Icon name="close" />
      </button>
    </header>
    {children}
  </dialog>
);
