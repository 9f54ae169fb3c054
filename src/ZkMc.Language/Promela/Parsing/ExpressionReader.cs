using System.Globalization;

namespace ZkMc.Language.Promela;

/// <summary>Parses expressions, and with <paramref name="isFormula"/> those of <c>ltl</c> blocks, with SPIN's precedences.</summary>
internal sealed class ExpressionReader(Cursor words, Program program, Scope scope, bool isFormula = false)
{
    public Expression Read()
    {
        var expression = Binary(1);
        return expression is Reference reference ? RequireScalar(reference) : expression;
    }

    public int Constant(string what)
    {
        var expression = Read();
        return expression.Constant ?? throw expression.At.Error(LanguageCodes.NotConstant, $"Expected a constant for {what}.");
    }

    /// <summary>The values of a send or of a <c>run</c>, with structures written out.</summary>
    public List<Expression> Values()
    {
        var values = words.List(() => Binary(1));
        return [.. values.SelectMany(one => one is Reference whole ? whole.Scalars().Select(RequireScalar) : Enumerable.Repeat(one, 1))];
    }

    /// <summary>The fields of a receive, in which <c>a(b, c)</c> means <c>a, b, c</c>.</summary>
    public List<Pattern> Patterns()
    {
        var patterns = new List<Pattern>();
        do
        {
            patterns.AddRange(words.Current.Is("(") ? words.Within("(", ")", Patterns) : Pattern());
            patterns.AddRange(words.Continues("(") ? words.Within("(", ")", Patterns) : []);
        }
        while (words.Accept(","));
        return patterns;
    }

    /// <summary>A variable or a part of one, which may be a whole array or structure.</summary>
    public Reference Variable() => Variable(scope);

    public static Reference RequireScalar(Reference reference) => reference.Type is Scalar ? reference : throw reference.At.Error(
        LanguageCodes.WrongType,
        Spelling.Quote(reference.At.Text) + (reference.Type is ArrayType ? " is an array; give an index." : " needs a field's name."));

    public static Reference RequireChannel(Expression channel) => channel is Reference { Type: Scalar { IsChannel: true } } reference
        ? reference
        : throw channel.At.Error(LanguageCodes.WrongType, $"{Spelling.Quote(channel.At.Text)} is no channel.");

    private static LtlKind? Infix(Word word) => word.Kind is not (WordKind.Name or WordKind.Symbol) ? null : word.Text switch
    {
        "->" or "implies" => LtlKind.Implies,
        "<->" or "equivalent" => LtlKind.Iff,
        "||" or "\\/" => LtlKind.Or,
        "&&" or "/\\" => LtlKind.And,
        "U" or "until" or "stronguntil" => LtlKind.Until,
        "W" or "weakuntil" => LtlKind.WeakUntil,
        "V" or "release" => LtlKind.Release,
        _ => null,
    };

    private static LtlKind? Prefix(Word word) => word.Text switch
    {
        "[]" or "always" => LtlKind.Always,
        "<>" or "eventually" => LtlKind.Eventually,
        "X" or "next" => LtlKind.Next,
        _ => null,
    };

    private static bool CountsChannel(Expression node)
    {
        static bool IsChannel(Expression operand) => operand is Reference { Type: Scalar { IsChannel: true } };
        return node switch
        {
            Binary { Symbol: "==" or "!=" } =>
                node.Operands.Any(IsChannel) && node.Operands.Any(other => other.Constant is not (null or 0)),
            Binary { Symbol: not ("&&" or "||") } or Unary { Symbol: "-" or "~" } or Reference => node.Operands.Any(IsChannel),
            _ => false,
        };
    }

    private int Precedence() => (isFormula ? Infix(words.Current) : null) switch
    {
        null => words.IsAtBreak ? 0 : Operators.Precedence(words.Current),
        LtlKind.Implies or LtlKind.Iff => 1,
        LtlKind.Or => 2,
        LtlKind.And => 3,
        _ => Operators.Temporal,
    };

    /// <summary>Gives a new node its place and depth, and checks its operands.</summary>
    private T Finish<T>(T node, int start)
        where T : Expression
    {
        var (at, depth) = (words.Since(start), 0);
        program.Spend(node is Reference { Type: Structure whole } ? whole.Size : 0, at.First);
        foreach (var operand in node.Operands)
        {
            depth = Math.Max(depth, (operand is Reference reference ? RequireScalar(reference) : operand).Depth + 1);
            if (operand.IsTemporal && node is not Temporal)
            {
                // SPIN puts the number of the operator's token in its place.
                throw operand.At.First.Refusal(
                    "a temporal formula as a number", "'[]' and '<>' bind tighter than a comparison, so write '[] (x == 1)'.");
            }
        }

        if (CountsChannel(node))
        {
            throw at.First.Refusal("a channel as a number", "SPIN numbers channels in its own way. Compare it with another, or with 0.");
        }

        return depth <= PromelaLimits.OperatorDepth
            ? (T)((Expression)node with { At = at, Depth = depth, IsTemporal = node is Temporal })
            : throw InputLimits.Exceeded(at.Span, "This expression has too many operators", PromelaLimits.OperatorDepth, "level");
    }

    private Expression Binary(int loosest)
    {
        var start = words.Position;
        var left = Unary();
        while (Precedence() is var precedence && precedence >= loosest)
        {
            var symbol = words.Take();
            var right = Binary(precedence + 1);
            var joined = isFormula && Infix(symbol) is { } kind ? Connect(kind, left, right) : new Binary(symbol.Text, left, right);
            left = Finish(joined, start);
        }

        return left;
    }

    /// <summary>What has no temporal operator stays an expression, which skips the operands that cannot matter.</summary>
    private static Expression Connect(LtlKind kind, Expression left, Expression right)
    {
        static Unary Not(Expression operand) =>
            new("!", operand is Reference whole ? RequireScalar(whole) : operand) { At = operand.At, Depth = operand.Depth + 1 };
        return (left.IsTemporal || right.IsTemporal ? null : (LtlKind?)kind) switch
        {
            LtlKind.And => new Binary("&&", left, right),
            LtlKind.Or => new Binary("||", left, right),
            LtlKind.Implies => new Binary("||", Not(left), right),
            LtlKind.Iff => new Binary("==", Not(left), Not(right)),
            _ => new Temporal(kind, left, right),
        };
    }

    private Expression Unary()
    {
        var (start, word) = (words.Position, words.Current);
        var temporal = isFormula && word.Kind != WordKind.Invalid ? Prefix(word) : null;
        if (temporal is null && word is not { Kind: WordKind.Symbol, Text: "!" or "!!" or "-" or "~" })
        {
            return Primary();
        }

        words.Take();
        var operand = words.Nested(Unary);
        return temporal is { } kind ? Finish(new Temporal(kind, operand, null), start)
            : operand.IsTemporal && word.Is("!") ? Finish(new Temporal(LtlKind.Not, operand, null), start)
            : operand.IsTemporal && word.Is("!!") ? operand
            : Finish(new Unary(word.Text, operand), start);
    }

    private Expression Primary()
    {
        var (start, word) = (words.Position, words.Current);
        if (word.Is("("))
        {
            return words.Within("(", ")", Parenthesised) with { At = words.Since(start), IsEnclosed = true };
        }

        if (Literal() is { } literal)
        {
            return literal;
        }

        switch (word.Kind == WordKind.Name ? word.Text : throw words.Unexpected("an expression"))
        {
            case "timeout" or "_pid" when !scope.IsLocal:
                throw word.Refusal($"'{word.Text}' outside a process");
            case "timeout" or "_pid" or "_nr_pr":
                return Finish(new Builtin(words.Take().Text), start);
            case "len" or "empty" or "nempty" or "full" or "nfull":
                return Finish(new Probe(words.Take().Text, RequireChannel(words.Within("(", ")", Variable))), start);
            case var name when scope.Find(name) is null && program.Processes.TryGetValue(name, out var process):
                return Finish(Remote(process), start);
        }

        var variable = Variable();
        if ((words.Continues("?") || words.Continues("??")) && words.Peek(1).Is("["))
        {
            var isRandom = words.Take().Is("??");
            return Finish(new Poll(RequireChannel(variable), words.Within("[", "]", Patterns), isRandom), start);
        }

        return variable;
    }

    private Expression Parenthesised()
    {
        var start = words.Position;
        var first = Binary(1);
        if (!words.Accept("->"))
        {
            return first;
        }

        var then = Read();
        words.Expect(":");
        return Finish(new Choice(first, then, Read()), start);
    }

    private Number? Literal()
    {
        var (start, word) = (words.Position, words.Current);
        int? value = word switch
        {
            { Kind: WordKind.Number } => uint.TryParse(word.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var digits)
                ? unchecked((int)digits)
                : throw word.Error(LanguageCodes.Syntax, "A number has decimal digits, and fits in 32 bits."),
            { Kind: WordKind.Character } => Operators.Character(word),
            { Kind: WordKind.Name, Text: "true" or "skip" } => 1,
            { Kind: WordKind.Name, Text: "false" } => 0,
            { Kind: WordKind.Name } when program.MtypeValues.TryGetValue(word.Text, out var named) => named,
            _ => null,
        };
        return value is not null && words.Take() is not null ? Finish(new Number(value.Value), start) : null;
    }

    private IEnumerable<Pattern> Pattern()
    {
        if (words.Accept("_"))
        {
            return [new(null, null)];
        }

        var start = words.Position;
        var match = words.Accept("eval") ? words.Within("(", ")", Read)
            : words.Accept("-") ? Finish(new Unary("-", Literal() ?? throw words.Unexpected("a number")), start)
            : Literal();
        return match is not null
            ? [new(null, match)]
            : [.. Variable().Scalars().Select(target => new Pattern(RequireScalar(target), null))];
    }

    private Remote Remote(Process process)
    {
        words.Take();
        var pid = words.Current.Is("[") ? words.Within("[", "]", Read) : null;
        process.WatchedPids.AddRange(pid is null ? [] : [pid]);
        if (words.Accept("@"))
        {
            process.WatchedLabels.Add(words.Name("a label"));
            return new Remote(process, pid, words.Previous, null);
        }

        var name = words.Accept(":") ? words.Current : throw words.Unexpected("'@' and a label, or ':' and a variable");
        var variable = RequireScalar(Variable(process.Scope));
        process.WatchedLeaves.UnionWith(variable.Candidates());
        return variable.IsLocal
            ? new Remote(process, pid, null, variable)
            : throw name.Error(LanguageCodes.UnknownName, $"'{process.Name.Text}' has no variable '{name.Text}'.");
    }

    private Reference Variable(Scope from)
    {
        var (start, name) = (words.Position, words.Name("a variable"));
        var found = from.Find(name.Text) ?? throw Unknown(name, from.Outwards().SelectMany(outer => outer.Variables.Keys));
        while (true)
        {
            if (found.Type is ArrayType array && words.Continues("["))
            {
                var index = words.Within("[", "]", Read);
                found = index.Constant is { } k && k >= 0 && k < array.Length
                    ? found with { Type = array.Element, Offset = found.Offset + (k * array.Element.Size) }
                    : found with { Type = array.Element, Subscripts = found.Subscripts.Add(new(index, array.Length, array.Element.Size)) };
            }
            else if (found.Type is Structure { Fields.Variables: var fields } && words.Accept("."))
            {
                var field = fields.GetValueOrDefault(words.Name("a field").Text) ?? throw Unknown(words.Previous, fields.Keys);
                found = found with { Type = field.Type, Offset = found.Offset + field.Offset };
            }
            else
            {
                return words.Continues("[") || words.Continues(".")
                    ? throw words.Current.Error(LanguageCodes.WrongType, $"'{words.Since(start).Text}' takes no '{words.Current.Text}'.")
                    : Finish(found, start);
            }
        }
    }

    private InputException Unknown(Word name, IEnumerable<string> known) => name.Error(
        LanguageCodes.UnknownName, $"'{name.Text}' is not declared.{Spelling.Suggest(name.Text, known.Concat(program.MtypeValues.Keys))}");
}
