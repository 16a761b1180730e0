import { RegExpValidator } from "@eslint-community/regexpp";
import { parse } from "acorn";
import { ancestor, full } from "acorn-walk";
import { api, javascript, lacking, part } from "./support.js";

/** The oldest engines read this edition, but for lookbehinds and static blocks, which are sought apart. */
const EDITION = 2022;
const GLOBAL_OBJECTS = ["globalThis", "window", "self"];
/** Dependencies name these, and work without them: two label functions for `using`, and one tells Firebug apart. */
const HARMLESS = ["Symbol.dispose", "Symbol.asyncDispose", "console.exception"];
/** The browser's classes whose methods are sought by name. With all of them, most verbs would be some new method. */
const COMMON_CLASSES = `AbortSignal Blob Crypto Document Element HTMLDialogElement HTMLElement HTMLFormElement
  HTMLInputElement Navigator Node ReadableStream Response`.split(/\s+/);

/** Methods that give themselves away by name, because no older class has one that is called the same. */
function newerMethods() {
  const members = (owners) => owners.flatMap((owner) => Object.entries(owner));
  const builtIns = Object.values(javascript.builtins);
  const everyMember = members([...builtIns, ...Object.values(api)]);
  const older = new Set(everyMember.filter(([, feature]) => !lacking(feature)).map(([name]) => name));
  const owners = [...builtIns, ...COMMON_CLASSES.map((name) => api[name])].filter((owner) => !lacking(owner));
  return new Map(members(owners).filter(([name]) => !older.has(name)));
}

const NEWER_METHODS = newerMethods();

const globalFeature = (name) => part(javascript.builtins, name) ?? part(api, name) ?? part(api.Window, name);
const keyName = (key, computed) => (computed ? key.value : (key.name ?? key.value));
const memberName = (node) => keyName(node.property, node.computed);

/** The text of an expression, with a letter for each part that is known only when it runs. */
function textOf(node) {
  if (node?.type === "Literal") return node.regex?.pattern ?? String(node.value);
  if (node?.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join("x");
  if (node?.type === "TaggedTemplateExpression") return node.quasi.quasis.map(({ value }) => value.raw).join("x");
  if (node?.operator === "+" && node.left) return textOf(node.left) + textOf(node.right);
  return "x";
}

function patternFault(pattern, flags) {
  const errorIn = (ecmaVersion) => {
    const validator = new RegExpValidator({ ecmaVersion });
    try {
      validator.validateFlags(flags);
      validator.validatePattern(pattern, 0, pattern.length, { unicode: flags.includes("u") });
    } catch (error) {
      return error.message;
    }
  };
  // A pattern that no edition reads has only been pieced together wrongly here.
  const error = errorIn(EDITION);
  return error && !errorIn(undefined) ? `a regular expression is newer than ES${EDITION} (${error})` : undefined;
}

/** The names that a script declares, the members that it defines, and the names that it tests before use. */
function ownNames(tree) {
  const own = { variables: new Set(), members: new Set(), tested: new Set() };
  ancestor(tree, { VariablePattern: ({ name }) => own.variables.add(name) });
  full(tree, (node) => {
    if (node.key) own.members.add(keyName(node.key, node.computed));
    if (node.type === "AssignmentExpression" && node.left.property) own.members.add(memberName(node.left));
    if (node.operator === "typeof") own.tested.add(node.argument.property?.name ?? node.argument.name);
  });
  return own;
}

function treeFaults(tree, own, ownMembers) {
  const faults = [];
  const report = (node, problem) => problem && faults.push({ at: node.start, problem });
  const need = (node, what, feature) => report(node, lacking(feature) && `${what} is not in ${lacking(feature)}`);
  const needApi = (node, name, what, feature) => own.tested.has(name) || need(node, what, feature);
  const globalName = (node) => {
    if (node.type === "Identifier") return own.variables.has(node.name) ? undefined : node.name;
    return node.property && GLOBAL_OBJECTS.includes(node.object.name) ? memberName(node) : undefined;
  };
  const checkGlobal = (node, name = globalName(node)) => name && needApi(node, name, name, globalFeature(name));
  // In any text, since a pattern may reach RegExp through a variable.
  const seekLookbehind = (node, text) =>
    /(^|[^\\])(\\\\)*\(\?<[=!]/.test(text) &&
    need(node, "a lookbehind", javascript.regular_expressions.lookbehind_assertion);
  const checkCall = (node) => {
    const { callee, arguments: given } = node;
    if (globalName(callee) === "RegExp") report(node, patternFault(textOf(given[0]), given[1]?.value ?? ""));
    if (!callee.property || globalFeature(globalName(callee.object))) return;
    const name = memberName(callee);
    if (!ownMembers.has(name)) needApi(callee.property, name, `.${name}()`, NEWER_METHODS.get(name));
  };
  ancestor(tree, {
    StaticBlock: (node) => need(node, "a static block", javascript.classes.static.initialization_blocks),
    // WebKit's bug 236843, which MDN counts as partial support of class fields.
    ParenthesizedExpression(node, ancestors) {
      const holder = ancestors.findLast(({ type }) => /PropertyDefinition|Function/.test(type));
      if (holder?.type === "PropertyDefinition") report(node, "brackets in a class field can fail before Safari 16");
    },
    Literal: (node) => seekLookbehind(node, textOf(node)),
    TemplateElement: (node) => seekLookbehind(node, node.value.cooked ?? node.value.raw),
    Identifier: (node) => checkGlobal(node),
    MemberExpression(node) {
      checkGlobal(node);
      const [owner, name] = [globalName(node.object), memberName(node)];
      if (!owner || HARMLESS.includes(`${owner}.${name}`)) return;
      // A class that is too new has been reported, or is tested for.
      if (lacking(globalFeature(owner))) return;
      const members =
        owner === "navigator" ? api.Navigator : owner === "document" ? api.Document : globalFeature(owner);
      needApi(node, name, `${owner}.${name}`, part(members, `${name}_static`) ?? part(members, name));
    },
    CallExpression: checkCall,
    NewExpression: checkCall,
  });
  return faults;
}

/**
 * For each of a bundle's scripts, what the oldest engines cannot run, as `{ at, problem }`.
 * Without types, it passes a method whose name the bundle or an older class has too, and any name that the script
 * tests with `typeof`.
 */
export function scriptFaults(scripts) {
  const parsed = scripts.map((text) => {
    try {
      const tree = parse(text, { ecmaVersion: EDITION, preserveParens: true });
      return { tree, own: ownNames(tree) };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return { fault: { at: error.pos, problem: `the syntax is newer than ES${EDITION} (${error.message})` } };
    }
  });
  const members = new Set(parsed.flatMap(({ own }) => [...(own?.members ?? [])]));
  return parsed.map(({ tree, own, fault }) => (tree ? treeFaults(tree, own, members) : [fault]));
}
