// The build reads each @customfunction's doc comment into functions.json, where it is the help that Excel shows,
// and has the file associate it on import. An argument without a @param takes its help from argument-help.json.
import "./bootstrap.js";
import "./claims.js";
import "./continuous.js";
import "./reserve.js";
import "./validation.js";
