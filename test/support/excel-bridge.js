// Runs in the page before its own scripts, and offers office.js the two objects that Excel for Windows does.
// They are private to the pinned release of office.js. Whatever needs an answer is passed to excel.ts, in Node.
(({ settings, requirementSets }) => {
  const facts = {
    AppType: 1,
    AppVersionMajor: 16,
    AppVersionMinor: 1,
    AppUILocale: "en-US",
    AppDataLocale: "en-US",
    AppCapabilities: 1,
    ActivationMode: 0,
    ControlIntegrationLevel: 1,
    SolutionRef: "schnieper",
    DocUrl: "",
    SupportedMatrix: JSON.stringify(requirementSets),
    Settings: {
      Read(names, texts) {
        names.push(...Object.keys(settings));
        texts.push(...Object.values(settings));
      },
      WriteAsync(names, texts, finish) {
        window.saveInExcel(Object.fromEntries(names.map((name, index) => [name, texts[index]]))).then(finish);
      },
    },
  };
  const context = Object.fromEntries(Object.entries(facts).map(([name, value]) => [`Get${name}`, () => value]));

  /** Host calls that the add-in does not depend on. The last function among the arguments takes the status. */
  function succeed(...parameters) {
    const finish = parameters.findLast((parameter) => typeof parameter === "function");
    setTimeout(finish, 0, { toArray: () => [0] });
  }

  window.external = {
    GetContext: () => context,
    GetHostInfo: () => ["Excel", "Win32", "16.01", "en-US", "", "", "disableLogging", "3"].join("$"),
    GetLoggingAllowed: () => false,
    Execute: succeed,
    RegisterEvent: succeed,
    UnregisterEvent: succeed,
  };

  window._richApiNativeBridge = {
    async sendMessageToHost(request) {
      this.onMessageFromHost(await window.requestFromExcel(request));
    },
  };
})(window.excelSetup);
