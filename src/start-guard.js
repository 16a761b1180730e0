// Says why the add-in cannot start. It is written in ES5 and stands in the page itself, so that it runs when nothing else does.
/* global window, document, location, Office, OLDEST */
(function () {
  // These came with Safari 15.4. This rejects WebView2 before 98; later ones that are unsupported lack only styles.
  var engineIsTooOld = !(Object.hasOwn && window.structuredClone);
  var needs =
    "It needs Safari " +
    OLDEST.safari +
    " or later on a Mac, and WebView2, Edge or Chrome " +
    OLDEST.edge +
    " or later elsewhere.";
  var hasFailed = false;

  // Excel may hide the page until it hears that the page is ready.
  function tellExcel() {
    if (window.Office && Office.onReady) Office.onReady();
  }

  // The first failure is the cause of any others.
  function say(why, detail) {
    if (hasFailed) return;
    hasFailed = true;
    var message = document.createElement("div");
    message.setAttribute("role", "alert");
    message.style.cssText = "font: 14px/1.4 sans-serif; padding: 0 8px; word-wrap: break-word";
    message.appendChild(document.createElement("p")).textContent = "Schnieper could not start. " + why;
    message.appendChild(document.createElement("p")).textContent = detail;
    var root = document.getElementById("root");
    root.textContent = "";
    root.appendChild(message);
    tellExcel();
    document.getElementById("office-js").addEventListener("load", tellExcel);
  }

  function notDownloaded(address) {
    say("One of its files could not be downloaded. Check the connection, and reload the pane.", address);
  }

  function fail(error) {
    if (error && error.request) notDownloaded(error.request);
    else if (error && error.name === "SyntaxError")
      say("Its script is damaged, or too new for this browser. Reload the pane. " + needs, String(error));
    else say("It met an error. Reload the pane, and report the line below if that does not help.", String(error));
  }

  document.getElementById("add-in").addEventListener("error", function (event) {
    notDownloaded(event.target.src);
  });
  window.addEventListener("error", function (event) {
    var isOurs = String(event.filename).indexOf(location.protocol + "//" + location.host + "/") === 0;
    var isWaiting = !document.getElementById("root").firstElementChild;
    if (isOurs && isWaiting) fail(event.error || event.message);
  });
  if (engineIsTooOld)
    say(
      "The browser that shows it is too old. " + needs,
      "On a Mac, update macOS. On Windows, update Office and WebView2."
    );
  window.startGuard = { engineIsTooOld: engineIsTooOld, fail: fail };
})();
