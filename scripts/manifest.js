/** The address in manifest.xml, which `npm start` serves. */
export const LOCAL_URL = "https://localhost:3000/";

/** The folder that will hold the built files, as an address that ends in a slash. */
export function addInUrl(setting) {
  if (!setting) return LOCAL_URL;
  const url = URL.canParse(setting) ? new URL(setting) : undefined;
  if (url?.protocol !== "https:" || url.username || url.password || /[?#]/.test(url.href)) {
    throw new Error(
      `The add-in's address must be like https://addins.example.com/schnieper, with no query or password: "${setting}" is not.`,
    );
  }
  return url.href.replace(/\/*$/, "/");
}

export function manifestFor(xml, url) {
  return xml.replaceAll(LOCAL_URL, () => url.replaceAll("&", "&amp;"));
}
