namespace ZkMc.Schemes.Explicit;

/// <summary>S: the product of the variables' ranges, numbered in mixed radix with the last variable as the lowest digit.</summary>
internal sealed class StateSpace
{
    /// <summary>Its pairs fill a domain of 2^26 points, which takes a 6 GiB setup.</summary>
    public const int MaxStates = 8_192;

    /// <summary>At most 13 of them can have more than one value.</summary>
    public const int MaxVariables = 256;

    private readonly int[] strides;
    private readonly int[] sizes;
    private BigInteger[][]? states;

    private StateSpace(ImmutableArray<Variable> variables)
    {
        Variables = variables;
        (strides, sizes) = (new int[variables.Length], new int[variables.Length]);
        for (var v = variables.Length - 1; v >= 0; v--)
        {
            var type = variables[v].Type;
            (strides[v], sizes[v]) = (Count, (int)SizeOf(type));
            Count *= sizes[v];
            Words = Math.Max(Words, 1 + (Math.Max(type.Min.GetBitLength(), type.Max.GetBitLength()) / 64));
        }
    }

    public ImmutableArray<Variable> Variables { get; }

    public int Count { get; } = 1;

    public int PairCount => Count * Count;

    /// <summary>The machine words in the longest value, by which the cost of arithmetic on a state grows.</summary>
    public long Words { get; } = 1;

    /// <summary>The G1 powers that commit to a blinded polynomial over all pairs.</summary>
    public int SetupSize => Indicator.DomainSize(PairCount) + 1;

    /// <summary>The values of each state.</summary>
    public BigInteger[][] States => states ??= ListStates();

    /// <exception cref="InputException">A variable is unbounded, or the space is past a limit.</exception>
    public static StateSpace Of(Model model)
    {
        var (variables, file) = (model.Variables, new SourceSpan(model.File));
        if (variables.FirstOrDefault(variable => !variable.Type.IsBounded) is { } unbounded)
        {
            throw new InputException(ExplicitCodes.UnboundedVariable, unbounded.At ?? file, string.Concat(
                "A variable is unbounded, and the explicit scheme lists every state. ",
                $"Give it a range, such as 0..15, or use the symbolic scheme.\n  variable: {unbounded.Name}"));
        }

        if (variables.Length > MaxVariables)
        {
            throw new InputException(ExplicitCodes.TooManyStates, file, string.Concat(
                Text.Invariant($"The model has more variables than the {MaxVariables} that the explicit scheme takes. "),
                Text.Invariant($"Use the symbolic scheme.\n  It has {variables.Length:N0} variables.")));
        }

        if (CountOf(variables) is var count && count <= MaxStates)
        {
            return new StateSpace(variables);
        }

        var widest = variables.OrderByDescending(variable => SizeOf(variable.Type)).Take(3);
        throw new InputException(ExplicitCodes.TooManyStates, file, string.Concat(
            Text.Invariant($"The declared ranges give {Show(count)} states; the explicit scheme takes {MaxStates:N0}. "),
            $"It would need a setup of {Show(count * count)} powers, one for each pair. ",
            "Narrow the ranges, or use the symbolic scheme, which lists no states.",
            $"\n  widest:  {string.Join(", ", widest.Select(variable => $"{variable.Name} ({Show(SizeOf(variable.Type))} values)"))}"));
    }

    /// <summary>The space that a header declares. Its size is checked before anything is listed.</summary>
    public static StateSpace Of(Header header)
    {
        if (header.VariableCount > MaxVariables)
        {
            throw RejectedException.PastLimit("the number of variables", MaxVariables);
        }

        var reader = new ByteReader(header.Shape);
        var variables = header.Observed.AddRange(header.Variables().Skip(header.Observed.Length).Select(hidden => hidden with
        {
            Type = VariableType.Range(reader.Integer(FileLimits.BoundBytes), reader.Integer(FileLimits.BoundBytes)),
        }));
        reader.End();
        return variables.Any(variable => !variable.Type.IsBounded) ? throw RejectedException.Malformed("a variable is unbounded")
            : variables.Any(variable => variable.Type.Min > variable.Type.Max) ? throw RejectedException.Malformed("a range is empty")
            : CountOf(variables) > MaxStates ? throw RejectedException.PastLimit("the number of states", MaxStates)
            : new StateSpace(variables);
    }

    /// <summary>The header's shape: the ends of each hidden range. Names of hidden variables and values stay out.</summary>
    public byte[] EncodeShape(int observedCount)
    {
        var writer = new ByteWriter();
        foreach (var variable in Variables[observedCount..])
        {
            writer.Integer(variable.Type.Min);
            writer.Integer(variable.Type.Max);
        }

        return writer.ToArray();
    }

    /// <summary>How much a state's number grows with this variable.</summary>
    public int StrideOf(int variable) => strides[variable];

    /// <summary>The number of this variable's values.</summary>
    public int SizeOf(int variable) => sizes[variable];

    /// <summary>How far the variable is above its least value in this state.</summary>
    public int DigitOf(int state, int variable) => state / strides[variable] % sizes[variable];

    public string Show(int state) =>
        string.Join(", ", Variables.Zip(States[state], (variable, value) => $"{variable.Name} = {variable.Type.Show(value)}"));

    private static BigInteger SizeOf(VariableType type) => type.Max - type.Min + 1;

    /// <summary>Exact up to 2^256; the product stops there, so that huge ranges cost nothing.</summary>
    private static BigInteger CountOf(ImmutableArray<Variable> variables) =>
        variables.Aggregate(BigInteger.One, (count, variable) => count.GetBitLength() > 256 ? count : count * SizeOf(variable.Type));

    private static string Show(BigInteger count) =>
        count.GetBitLength() <= 64 ? Text.Invariant($"{count:N0}") : Text.Invariant($"2^{count.GetBitLength() - 1} or more");

    /// <summary>The states share each value, which a hostile header can make a kilobyte long.</summary>
    private BigInteger[][] ListStates()
    {
        BigInteger[][] values =
            [.. Variables.Select((variable, v) => Enumerable.Range(0, sizes[v]).Select(digit => variable.Type.Min + digit).ToArray())];
        return [.. Enumerable.Range(0, Count).Select(state => values.Select((own, v) => own[DigitOf(state, v)]).ToArray())];
    }
}
