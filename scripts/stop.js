// `npm stop`: takes the add-in out of Excel, which would otherwise go on looking for the server of `npm start`.
import { changeExcel, hasExcel } from "./excel.js";

if (!hasExcel()) console.log("There is no Excel here. In Excel on the web, clear the browser's data for that site.");
else if (!(await changeExcel("unregister", new URL("..", import.meta.url)))) process.exitCode = 1;
