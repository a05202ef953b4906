import { randomBytes } from "node:crypto";

const LIFE_MILLISECONDS = 120_000;

/** Codes that each stand for the token once. A browser's command line, which other users can read, gets only these. */
export class Invitations {
  private readonly deadlines = new Map<string, number>();

  issue(): string {
    const code = randomBytes(24).toString("base64url");
    this.deadlines.set(code, Date.now() + LIFE_MILLISECONDS);
    return code;
  }

  redeem(code: string): boolean {
    const isLive = Date.now() < (this.deadlines.get(code) ?? 0);
    this.deadlines.delete(code);
    return isLive;
  }
}
