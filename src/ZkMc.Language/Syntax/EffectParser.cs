namespace ZkMc.Language;

/// <summary>Parses the right side of a command: assignments, and loops of them.</summary>
internal sealed class EffectParser(TokenStream tokens, ExpressionParser expressions)
{
    /// <summary>Whether an assignment, <c>skip</c> or a loop of them starts here.</summary>
    public bool AtEffect()
    {
        // A 'for' may also start the next entry. Only its innermost body tells.
        var ahead = 0;
        while (tokens.Peek(ahead).Is("for"))
        {
            while (!tokens.Peek(++ahead).Is("{"))
            {
                if (tokens.Peek(ahead).Kind == TokenKind.End || tokens.Peek(ahead).Is("for"))
                {
                    return false;
                }
            }

            ahead++;
        }

        return AtAssignment(ahead);
    }

    /// <param name="depth">How many loops of this command stand around it.</param>
    public List<EffectSyntax> Parse(int depth = 0)
    {
        if (tokens.Take("skip"))
        {
            return [];
        }

        var effects = new List<EffectSyntax>();
        do
        {
            effects.Add(tokens.Current.Is("for") ? Loop(depth) : Assignment());
        }
        while (GoesOn(effects[^1], depth));

        return !tokens.Current.Is("skip") && AtEffect() ? throw tokens.Unexpected("';'", "Separate assignments with ';' or ','.") : effects;
    }

    /// <summary>A loop's closing brace needs no separator after it.</summary>
    private bool GoesOn(EffectSyntax last, int depth)
    {
        var isSeparated = tokens.Take(";") || tokens.Take(",");
        if (tokens.Current.Is("for"))
        {
            return (isSeparated || last is LoopSyntax) && (depth > 0 || AtEffect());
        }

        return tokens.Current.Kind == TokenKind.Name && (isSeparated ? !ModelParser.AtFair(tokens) : last is LoopSyntax && AtAssignment(0));
    }

    private bool AtAssignment(int start)
    {
        var ahead = start + 1;
        for (var index = 0; index < 2 && tokens.Peek(ahead).Is("[") && tokens.Peek(ahead).Start == tokens.Peek(ahead - 1).End; index++)
        {
            for (var open = 1; open > 0 && tokens.Peek(++ahead).Kind != TokenKind.End;)
            {
                open += tokens.Peek(ahead).Is("[") ? 1 : tokens.Peek(ahead).Is("]") ? -1 : 0;
            }

            ahead++;
        }

        return tokens.Peek(start).Is("skip") || (tokens.Peek(start).Kind == TokenKind.Name && tokens.Peek(ahead).Is("="));
    }

    private LoopSyntax Loop(int depth)
    {
        tokens.Take();
        var (name, low, high) = expressions.Binding();
        var brace = tokens.Here;
        tokens.Expect("{");
        var body = depth < InputLimits.Nesting ? Parse(depth + 1) : throw InputLimits.TooDeep(brace.Span);
        tokens.Take(";");
        tokens.Expect("}", "A loop inside a command has only assignments and loops.");
        return new LoopSyntax(name, low, high, body);
    }

    private AssignmentSyntax Assignment()
    {
        var target = expressions.Reference("an assignment or 'skip'");
        tokens.Expect("=", tokens.Current.Text switch
        {
            "[" => "An index bracket must touch its name.",
            ":" or "+" or "-" => "An assignment is written 'x = x + 1'.",
            "==" => "An assignment has a single '='.",
            _ => "An assignment is written 'x = 1', and an implication in a guard needs parentheses.",
        });
        if (!tokens.Take("any"))
        {
            return new AssignmentSyntax(target, expressions.ParseAssigned(Precedence.Conditional));
        }

        if (!ExpressionParser.StartsOperand(tokens.Current) || AtAssignment(0) || ModelParser.AtFair(tokens))
        {
            return new AssignmentSyntax(target, null);
        }

        var low = expressions.ParseAssigned(Precedence.Shift);
        tokens.Expect("..");
        return new AssignmentSyntax(target, null, low, expressions.ParseAssigned(Precedence.Shift));
    }
}
