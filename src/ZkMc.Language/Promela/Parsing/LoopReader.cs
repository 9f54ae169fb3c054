namespace ZkMc.Language.Promela;

/// <summary>Writes <c>for</c> and <c>select</c> out as SPIN does, since other processes and properties see their steps.</summary>
internal sealed class LoopReader(Cursor words, ExpressionReader expressions, Scope scope)
{
    /// <summary>A <c>select</c> between plain numbers that are no further apart takes one step.</summary>
    private const int WidestChoice = 32;

    private readonly int start = words.Position;
    private Phrase at;

    public List<Stmt> For(DeclarationReader declarations, Func<Block> body)
    {
        words.Take();
        var (variable, source, low, high) = words.Within("(", ")", () =>
        {
            var own = expressions.Variable();
            var (whole, (from, to)) = words.Accept("in") ? (expressions.Variable(), default) : ((Reference?)null, Range());
            return (own, whole, from, to);
        });
        at = words.Since(start);
        if (source is { Type: not ArrayType })
        {
            // Each round takes the first message and puts it back at the end.
            var (channel, count) = (ExpressionReader.RequireChannel(source), declarations.Temporary(at.First, Scalar.Int));
            var fields = variable.Scalars().Select(ExpressionReader.RequireScalar).ToList();
            var take = new Receive(new Poll(channel, fields.ConvertAll(field => new Pattern(field, null)), false) { At = at }, false);
            var test = new Binary("<", count, new Probe("len", channel) { At = at });
            return Loop(count, new Number(0), test, [take with { At = at }, new Send(channel, [.. fields], false) { At = at }, body()]);
        }

        (low, high) = source?.Type is ArrayType array ? (new Number(0), new Number(array.Length - 1)) : (low, high);
        return Loop(ExpressionReader.RequireScalar(variable), low, new Binary("<=", variable, high), [body()]);
    }

    public List<Stmt> Select()
    {
        words.Take();
        var (variable, (low, high)) = words.Within("(", ")", () => (ExpressionReader.RequireScalar(expressions.Variable()), Range()));
        at = words.Since(start);
        if (low.Constant > high.Constant)
        {
            throw at.Error(LanguageCodes.EmptyType, "This 'select' has no value to choose.");
        }

        // SPIN decides this by the spelling.
        var isPlain = !words.IsInline && !at.Words[variable.At.From..at.To].Exists(word => word.StartsLine)
            && variable.At.Text.All(char.IsAsciiLetterOrDigit) && (low.At.Text + high.At.Text).All(char.IsAsciiDigit);
        if (!isPlain || (long)high.Constant!.Value - low.Constant!.Value > WidestChoice)
        {
            return Loop(variable, low, new Binary("<", variable, high), null);
        }

        var values = Enumerable.Range(low.Constant.Value, high.Constant.Value - low.Constant.Value + 1);
        return [new Branching(false, [.. values.Select(value => new List<Stmt> { Set(variable, new Number(value)) })]) { At = at }];
    }

    private (Expression Low, Expression High) Range()
    {
        words.Expect(":");
        var low = expressions.Read();
        words.Expect("..");
        return (low, expressions.Read());
    }

    private Assign Set(Reference variable, Expression value) => new(variable, value) { At = at };

    /// <summary>With no body it may stop in any round.</summary>
    private List<Stmt> Loop(Reference counter, Expression first, Binary test, List<Stmt>? body)
    {
        List<Stmt> round = [new Guard(test) { At = at }, .. body ?? [], Set(counter, new Binary("+", counter, new Number(1)) { At = at })];
        var stop = new Jump(null, scope) { At = at };
        return [Set(counter, first), new Branching(true, [round, body is null ? [stop] : [new Else { At = at }, stop]]) { At = at }];
    }
}
