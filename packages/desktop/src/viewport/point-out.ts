import { Subject } from "rxjs";

/** The texts of warnings whose places the viewport is to frame. */
export const pointedOut$ = new Subject<string>();

export const pointOut = (text: string): void => pointedOut$.next(text);
