namespace ZkMc.Language.Promela;

/// <summary>A statement. Inlines, <c>for</c> and <c>select</c> are written out.</summary>
internal abstract record Stmt
{
    public Phrase At { get; init; }

    /// <summary>What a basic statement evaluates, without the variables that it only writes.</summary>
    public virtual IEnumerable<Expression> Operands => [];

    public virtual IEnumerable<Reference> Targets => [];

    /// <summary>Every part of its operands.</summary>
    public IEnumerable<Expression> Parts() => Operands.SelectMany(operand => operand.Parts());
}

/// <summary>Waits until its condition holds.</summary>
internal sealed record Guard(Expression Condition) : Stmt
{
    public override IEnumerable<Expression> Operands => [Condition];

    public static Guard Skip(Phrase at) => new(new Number(1) { At = at }) { At = at };
}

internal sealed record Else : Stmt;

/// <summary>The last step of a process, which removes it.</summary>
internal sealed record Death : Stmt;

/// <summary>Does nothing, unless one of the values that it would print has an error. It keeps only those that may.</summary>
internal sealed record Print(List<Expression> Values) : Stmt
{
    public override IEnumerable<Expression> Operands => Values;
}

internal sealed record Assertion(Expression Condition) : Stmt
{
    public override IEnumerable<Expression> Operands => [Condition];
}

/// <summary>It has no target where that is <c>_</c>.</summary>
internal sealed record Assign(Reference? Target, Expression Value) : Stmt
{
    public override IEnumerable<Expression> Operands => (Target?.Operands ?? []).Append(Value);

    public override IEnumerable<Reference> Targets => Target is null ? [] : [Target];
}

internal sealed record Send(Reference Channel, List<Expression> Values, bool IsSorted) : Stmt
{
    public override IEnumerable<Expression> Operands => Values.Prepend(Channel);
}

/// <param name="Poll">What it waits for.</param>
/// <param name="Keeps">Whether the message stays in the channel.</param>
internal sealed record Receive(Poll Poll, bool Keeps) : Stmt
{
    public override IEnumerable<Expression> Operands => Poll.Operands;

    public override IEnumerable<Reference> Targets => Poll.Patterns.Select(pattern => pattern.Target).OfType<Reference>();
}

/// <summary>Starts a process, and gives its pid to the target if there is one.</summary>
internal sealed record Run(Process Process, List<Expression> Arguments, Reference? Target) : Stmt
{
    public override IEnumerable<Expression> Operands => Arguments.Concat(Target?.Operands ?? []);

    public override IEnumerable<Reference> Targets => Target is null ? [] : [Target];
}

/// <summary>A <c>goto</c>, or with no label a <c>break</c>.</summary>
internal sealed record Jump(Word? Label, Scope Scope) : Stmt;

internal sealed record Labelled(Word Label, Scope Scope, Stmt Body) : Stmt;

/// <summary>An <c>if</c> or a <c>do</c>.</summary>
internal sealed record Branching(bool IsLoop, List<List<Stmt>> Options) : Stmt;

internal enum BlockKind
{
    Plain,
    Atomic,
    DStep,
}

internal sealed record Block(BlockKind Kind, List<Stmt> Body) : Stmt;
