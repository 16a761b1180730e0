module.exports = {
  // Mocha would otherwise require() the tests, and every import() in them would load a second copy of the source.
  "node-option": ["import=tsx", "no-experimental-require-module"],
  extension: ["ts"],
  timeout: 300_000,
};
