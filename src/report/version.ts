/** The pane cannot read package.json. A test holds the two together. */
export const VERSION: string = "0.3.0";
