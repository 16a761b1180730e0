/** An ESLint rule: a `Phrase` in a template without the tag `msg`, or added to a string, would print as [object Object]. */
export const phraseRule = {
  create(context) {
    const { program, getTypeAtLocation } = context.sourceCode.parserServices;
    const check = (node) => {
      if (/\b(Phrase|Mention|Piece)\b/.test(program.getTypeChecker().typeToString(getTypeAtLocation(node))))
        context.report({ node, message: "This may name an option. Put it in a msg`…` template." });
    };
    return {
      ":not(TaggedTemplateExpression) > TemplateLiteral": ({ expressions }) => expressions.forEach(check),
      "BinaryExpression[operator='+']": ({ left, right }) => [left, right].forEach(check),
    };
  },
};
