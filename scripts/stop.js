// `npm stop`: takes the add-in out of Excel, which would otherwise go on looking for the server of `npm start`.
import { removeFromExcel } from "./excel.js";

const REMOVED = "The add-in is out of Excel, from the next time that Excel starts.";
const ABSENT = "Nothing to take out on this computer. For Excel on the web, clear the browser's data for that site.";

try {
  console.log(removeFromExcel(new URL("../manifest.xml", import.meta.url)) ? REMOVED : ABSENT);
} catch (error) {
  console.error(`npm stop failed: the add-in could not be taken out of Excel.\n${error.message}`);
  process.exitCode = 1;
}
