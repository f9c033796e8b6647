/** What the build makes of browser/. `hash` names `text` in a content security policy. */
export interface Asset {
  readonly text: string;
  readonly hash: string;
}

export const SCRIPT: Asset;
export const STYLE: Asset;
