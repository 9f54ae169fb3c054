namespace ZkMc.Language.Promela;

/// <summary>An expression with its names resolved.</summary>
internal abstract record Expression
{
    public Phrase At { get; init; }

    /// <summary>The operators above one another in it. A leaf has none.</summary>
    public int Depth { get; init; }

    /// <summary>Whether it has a temporal operator.</summary>
    public bool IsTemporal { get; init; }

    /// <summary>Whether its text stands in parentheses of its own.</summary>
    public bool IsEnclosed { get; init; }

    /// <summary>Its text in one pair of parentheses.</summary>
    public string Enclosed => $"({(IsEnclosed ? At with { From = At.From + 1, To = At.To - 1 } : At).Text})";

    /// <summary>Its value where it is constant and defined.</summary>
    public int? Constant => Value(_ => null);

    /// <summary>Whether it has an index, a divisor or the count of a shift, any of which may be wrong.</summary>
    public bool MayFail =>
        Parts().Any(part => part is Reference { Subscripts.IsEmpty: false } or Binary { Symbol: "/" or "%" or "<<" or ">>" });

    /// <summary>What the process that evaluates it evaluates for it.</summary>
    public virtual IEnumerable<Expression> Operands => [];

    /// <summary>This, and all that stands under it.</summary>
    public IEnumerable<Expression> Parts()
    {
        for (var left = new Stack<Expression>([this]); left.TryPop(out var part);)
        {
            yield return part;
            foreach (var operand in part.Operands)
            {
                left.Push(operand);
            }
        }
    }

    /// <summary>Its value as C computes it; null where that is unknown or undefined.</summary>
    /// <param name="leaf">Gives the value of what is no number and no operator.</param>
    public int? Value(Func<Expression, int?> leaf) => unchecked((int?)(this switch
    {
        Number number => number.Is,
        Unary unary => Operators.Apply(unary.Symbol, unary.Operand.Value(leaf)),
        Binary binary => Operators.Apply(binary.Symbol, binary.Left.Value(leaf), binary.Right.Value(leaf), bits: 32),
        Choice choice => choice.Test.Value(leaf) is { } test ? (test != 0 ? choice.Then : choice.Else).Value(leaf) : null,
        _ => leaf(this),
    }));
}

internal sealed record Number(int Is) : Expression;

/// <summary><c>timeout</c>, <c>_pid</c> or <c>_nr_pr</c>.</summary>
internal sealed record Builtin(string Name) : Expression;

internal sealed record Unary(string Symbol, Expression Operand) : Expression
{
    public override IEnumerable<Expression> Operands => [Operand];
}

internal sealed record Binary(string Symbol, Expression Left, Expression Right) : Expression
{
    public override IEnumerable<Expression> Operands => [Left, Right];
}

internal sealed record Choice(Expression Test, Expression Then, Expression Else) : Expression
{
    public override IEnumerable<Expression> Operands => [Test, Then, Else];
}

/// <summary>An index that is not constant, or not within its array.</summary>
internal sealed record Subscript(Expression Index, int Length, int Stride);

/// <summary>A variable or a part of one.</summary>
/// <param name="IsLocal">Whether it counts among the leaves of a process, and not the global ones.</param>
/// <param name="Offset">Its first leaf, where every subscript is 0.</param>
/// <param name="Type">What it holds.</param>
/// <param name="Subscripts">Each moves it on by its index times its stride.</param>
internal sealed record Reference(bool IsLocal, int Offset, DataType Type, ImmutableArray<Subscript> Subscripts) : Expression
{
    public override IEnumerable<Expression> Operands => Subscripts.Select(subscript => subscript.Index);

    /// <summary>The leaves that it may stand for.</summary>
    public IEnumerable<int> Candidates() => Subscripts.Aggregate<Subscript, IEnumerable<int>>(
        [Offset],
        (offsets, next) => offsets.SelectMany(offset => Enumerable.Range(0, next.Length).Select(k => offset + (k * next.Stride))));

    /// <summary>Each of its integers in order.</summary>
    public IEnumerable<Reference> Scalars() => Type switch
    {
        Structure structure => structure.Fields.Leaves.Select((leaf, k) => this with { Offset = Offset + k, Type = leaf.Type }),
        _ => [this],
    };
}

/// <summary><c>len</c>, <c>empty</c>, <c>nempty</c>, <c>full</c> or <c>nfull</c>.</summary>
internal sealed record Probe(string Name, Reference Channel) : Expression
{
    public override IEnumerable<Expression> Operands => [Channel];
}

/// <summary>A field of a receive. It has a variable to fill, a value to match, or for <c>_</c> neither.</summary>
internal sealed record Pattern(Reference? Target, Expression? Match)
{
    public IEnumerable<Expression> Operands => Match is null ? Target?.Operands ?? [] : [Match];
}

/// <summary>Whether a receive could run. With <c>??</c> it looks at all messages, and else at the first.</summary>
internal sealed record Poll(Reference Channel, List<Pattern> Patterns, bool IsRandom) : Expression
{
    public override IEnumerable<Expression> Operands => Patterns.SelectMany(pattern => pattern.Operands).Prepend(Channel);
}

/// <summary>Whether a process is at a label, or the value of one of its variables. With no pid it is the first of its type.</summary>
internal sealed record Remote(Process Process, Expression? Pid, Word? Label, Reference? Variable) : Expression
{
    public override IEnumerable<Expression> Operands => (Variable?.Operands ?? []).Concat(Pid is null ? [] : [Pid]);
}

/// <summary>An operator of an <c>ltl</c> block that is temporal, or has an operand that is.</summary>
internal sealed record Temporal(LtlKind Kind, Expression Left, Expression? Right) : Expression
{
    public override IEnumerable<Expression> Operands => Right is null ? [Left] : [Left, Right];
}
