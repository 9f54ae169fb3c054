namespace ZkMc.Language;

/// <summary>Warns where a temporal operator covers less of a formula than its author most likely meant.</summary>
/// <param name="scope">Tells variables from constants.</param>
/// <param name="context">Takes the warnings.</param>
internal sealed class FormulaSlips(Scope scope, LoadContext context)
{
    /// <summary>What stands around a part of a formula.</summary>
    private enum Setting
    {
        /// <summary>No temporal operator.</summary>
        FirstState,

        /// <summary>A temporal operator.</summary>
        Later,

        /// <summary>A temporal operator, and inside it an implication that has this part on its right.</summary>
        Conclusion,
    }

    /// <param name="formula">As written.</param>
    /// <param name="asksForRun">Whether it stands under <c>possible</c>, where a missing G is no slip.</param>
    public void Check(Node formula, bool asksForRun)
    {
        if (!formula.IsTemporal && ReadsState(formula))
        {
            var message = "This has no temporal operator, so it speaks only of the first state. "
                + $"Write {(asksForRun ? "'F (...)' for some" : "'G (...)' for every")} state, or 'false U (...)' to confirm this reading.";
            context.Warn(LanguageCodes.FirstStateOnly, formula.Place.Span, message);
        }

        if (!asksForRun)
        {
            CheckTriggers(formula);
        }

        CheckReach(formula, Setting.FirstState);
    }

    private static bool IsPrefix(Node node) => node is { Kind: NodeKind.Temporal, Operands.Length: 1 };

    /// <summary>The G that starts the left side of an implication, if no parenthesis closes it off.</summary>
    private static Node? LeadingAlways(Node left) =>
        left.IsParenthesised ? null
        : left is { Kind: NodeKind.Temporal, Text: "G" } ? left
        : left.Kind is NodeKind.And or NodeKind.Or ? LeadingAlways(left[0])
        : null;

    /// <summary>The G, F or X that ends this operand, if no parenthesis shows where its reach ends.</summary>
    private static Node? TrailingPrefix(Node node)
    {
        if (node.IsParenthesised)
        {
            return null;
        }

        if (IsPrefix(node))
        {
            var isOpen = node[0].IsTemporal ? TrailingPrefix(node[0]) is not null : !node[0].IsParenthesised;
            return isOpen ? node : null;
        }

        var endsInOperand = node.Kind is NodeKind.Not or NodeKind.And or NodeKind.Or or NodeKind.Implies or NodeKind.Temporal;
        return endsInOperand ? TrailingPrefix(node.Operands[^1]) : null;
    }

    /// <summary>Under another operator, forms such as <c>G (X a &lt;-&gt; b)</c> are the usual way to relate two states.</summary>
    private static bool IsSuspect(Node prefix, Node joint, Setting setting) => setting == Setting.FirstState
        || (joint.Kind is NodeKind.And or NodeKind.Or && (prefix.Text != "X" || setting == Setting.Conclusion));

    private bool ReadsState(Node node) => node.Kind is NodeKind.Name or NodeKind.Element
        ? scope.Find(node.Text) is VariableSymbol or DefinedSymbol { Meaning.Value.IsConstant: false }
        : (node.Kind == NodeKind.Call && scope.Find(node.Text) is FunctionSymbol { ReadsState: true })
            || Array.Exists(node.Operands, ReadsState);

    /// <summary>Warns of <c>a -&gt; F b</c> outside any G. <c>a -&gt; G b</c> is the usual way to speak of some initial states.</summary>
    private void CheckTriggers(Node node)
    {
        if (node.Kind is NodeKind.And or NodeKind.Quantifier)
        {
            Array.ForEach(node.Operands, CheckTriggers);
        }
        else if (node.Kind == NodeKind.Implies && !node[0].IsTemporal && !ReadsState(node[0]))
        {
            CheckTriggers(node[1]);
        }
        else if (node.Kind == NodeKind.Implies && !node[0].IsTemporal && node[1] is { Kind: NodeKind.Temporal, Text: not "G" } response
            && response is not { Text: "F", Operands: [{ Kind: NodeKind.Temporal, Text: "G" }] })
        {
            const string Message = "No G covers this implication, so its left side is read only in the first state. "
                + "Write 'G (a -> ...)' for every state, or '(false U a) -> ...' to confirm this reading.";
            context.Warn(LanguageCodes.FirstStateOnly, node[0].Place.Span, Message);
        }
    }

    private void CheckReach(Node node, Setting setting)
    {
        if (node.Kind == NodeKind.Implies && LeadingAlways(node[0]) is { } always)
        {
            const string Message =
                "'G a -> b' means '(G a) -> b'. Write 'G (a -> b)' to cover the implication, or '(G a) -> b' to confirm this reading.";
            context.Warn(LanguageCodes.NarrowAlways, always.Place.Span, Message);
        }
        else if (node.Kind is NodeKind.And or NodeKind.Or or NodeKind.Implies or NodeKind.Iff or NodeKind.Temporal)
        {
            CheckJoint(node, setting);
        }

        for (var k = 0; k < node.Operands.Length; k++)
        {
            var isConclusion = node.Kind == NodeKind.Implies && k == 1 && setting != Setting.FirstState;
            CheckReach(node[k], node.Kind == NodeKind.Temporal ? Setting.Later : isConclusion ? Setting.Conclusion : setting);
        }
    }

    private void CheckJoint(Node joint, Setting setting)
    {
        for (var k = 1; k < joint.Operands.Length; k++)
        {
            if (TrailingPrefix(joint[k - 1]) is { } prefix && IsSuspect(prefix, joint, setting) && !joint[k].IsTemporal
                && ReadsState(joint[k]) && !HasWarnedOf(prefix))
            {
                var (letter, symbol) = (prefix.Text, joint.Text);
                var message = $"'{letter} a {symbol} b' means '({letter} a) {symbol} b', which leaves b outside the {letter}. "
                    + $"Write '{letter} (a {symbol} b)' to cover both, or '({letter} a) {symbol} b' to confirm this reading.";
                context.Warn(LanguageCodes.NarrowOperator, prefix.Place.Span, message);
            }
        }
    }

    private bool HasWarnedOf(Node prefix)
    {
        var at = prefix.Place.Span;
        return context.Diagnostics.Exists(diagnostic => diagnostic.At == at && diagnostic.Code != LanguageCodes.OffType);
    }
}
