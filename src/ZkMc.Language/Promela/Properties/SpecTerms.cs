namespace ZkMc.Language.Promela;

/// <summary>
/// Says a model's formulas in the language of specs. What that has no words for, or would read otherwise, is observed through a macro.
/// </summary>
internal sealed class SpecTerms(PromelaSource source)
{
    private const int LongestName = 40;

    private readonly Program program = source.Program;
    private readonly Dictionary<string, string> macroNames = [];

    /// <summary>The entries of <c>observe</c>.</summary>
    public OrderedDictionary<string, string> Observed { get; } = [];

    /// <summary>The lines that the model lacks.</summary>
    public List<string> Definitions { get; } = [];

    public string Formula(Expression part) => part is not Temporal temporal ? Condition(part) : temporal.Kind switch
    {
        LtlKind.Not => $"!{Enclosed(temporal.Left)}",
        LtlKind.Always => $"G {Enclosed(temporal.Left)}",
        LtlKind.Eventually => $"F {Enclosed(temporal.Left)}",
        LtlKind.Next => $"X {Enclosed(temporal.Left)}",
        var kind => $"{Enclosed(temporal.Left)} {Infix(kind)} {Enclosed(temporal.Right!)}",
    };

    /// <summary>Observes a global variable or array, if a spec can.</summary>
    public bool Observe(string name)
    {
        var declared = program.Globals.Variables[name].Type;
        if (((declared as ArrayType)?.Element ?? declared) is not Scalar { IsChannel: false } type || !IsUsable(name) || IsMacro(name))
        {
            return false;
        }

        Observed[declared is ArrayType array ? Text.Invariant($"{name}[{array.Length}]") : name] = TypeOf(type);
        return true;
    }

    private static string Infix(LtlKind kind) => kind switch
    {
        LtlKind.And => "&&",
        LtlKind.Or => "||",
        LtlKind.Implies => "->",
        LtlKind.Iff => "<->",
        LtlKind.Until => "U",
        LtlKind.WeakUntil => "W",
        _ => "R",
    };

    private static bool IsUsable(string name) => !Lexer.IsReserved(name) && !FormulaParser.IsOperator(name);

    private static bool IsCondition(Expression part) => part switch
    {
        Unary unary => Operators.GivesTruth(unary.Symbol),
        Binary binary => Operators.GivesTruth(binary.Symbol),
        _ => part is Poll or Probe { Name: not "len" } or Remote { Label: not null },
    };

    /// <summary>Whether no sum of such values can wrap around.</summary>
    private static bool IsSmall(Expression part) => IsCondition(part) || part is Probe or Reference { Type: Scalar { Bits: <= 16 } }
        || part is Number { Is: >= 0 and <= ushort.MaxValue } || (part is Binary { Symbol: "+" or "-" } && part.Operands.All(IsSmall));

    /// <summary>The text of a formula may have operators that an expression elsewhere may not.</summary>
    private static string InPromela(Expression part) => part switch
    {
        Unary unary => $"({unary.Symbol}{InPromela(unary.Operand)})",
        Binary binary => $"({InPromela(binary.Left)} {binary.Symbol} {InPromela(binary.Right)})",
        _ => part.Enclosed,
    };

    private bool IsMacro(string name) => source.Macros.Defined.ContainsKey(name);

    private string Enclosed(Expression part) => Formula(part) is var text && text.Contains(' ') ? $"({text})" : text;

    private string Condition(Expression part)
    {
        // An operand that may fail must stay behind those that guard it.
        return part switch
        {
            { Constant: { } value } => value != 0 ? "true" : "false",
            _ when IsCondition(part) && (part.MayFail || OwnMacro(part) is not null) => Macro(part),
            Unary { Symbol: "!" } not => $"!{Enclosed(not.Operand)}",
            Binary { Symbol: "&&" or "||" } both => $"{Enclosed(both.Left)} {both.Symbol} {Enclosed(both.Right)}",
            Binary { Symbol: "==" or "!=", Left: Reference { Type: Scalar type } variable, Right: Number name } test
                when Names(type)?.Contains(name.At.Text) == true && Variable(variable) is { } named =>
                $"{named} {test.Symbol} {name.At.Text}",
            Binary test when IsCondition(test) && !test.Operands.Any(IsUnnumbered) =>
                $"{Number(test.Left)} {test.Symbol} {Number(test.Right)}",
            _ when IsCondition(part) => Macro(part),
            Reference { Type: Scalar { Name: "bool" } } variable when Variable(variable) is { } flag => flag,
            _ => IsUnnumbered(part) ? Macro(new Unary("!!", part) { At = part.At }) : $"{Number(part)} != 0",
        };
    }

    /// <summary>A spec cannot observe a channel, and numbers an mtype's values in its own way.</summary>
    private bool IsUnnumbered(Expression part) => part is Reference { Type: Scalar type } && (type.IsChannel || Names(type) is not null);

    private string Number(Expression part) => part switch
    {
        { Constant: { } value } => Text.Invariant($"{value}"),
        _ when IsCondition(part) => Enclosed(part),
        Reference variable when Variable(variable) is { } name => name,
        Binary { Symbol: "+" or "-" } sum when IsSmall(sum) && OwnMacro(sum) is null && !sum.Operands.Any(IsUnnumbered) =>
            $"{Number(sum.Left)} {sum.Symbol} {(Number(sum.Right) is var right && right.Contains(' ') ? $"({right})" : right)}",
        _ => Macro(part),
    };

    private string? Variable(Reference variable) =>
        program.Globals.Leaves[variable.Offset].Name is var name && variable.Subscripts.IsEmpty && !name.Contains('.')
        && Observe(name.Split('[')[0])
            ? name
            : null;

    /// <summary>The model's macro that stands for just this.</summary>
    private string? OwnMacro(Expression part)
    {
        var (fragment, start, end) = part.At.First.Place;
        var name = fragment.Content[start..end];
        if (source.Macros.Defined.GetValueOrDefault(name) is not { Parameters: null } || !IsUsable(name))
        {
            return null;
        }

        try
        {
            return InPromela(source.Expression(name, part.At.Span)) == InPromela(part) ? name : null;
        }
        catch (InputException)
        {
            // It has a temporal operator, or is no whole expression.
            return null;
        }
    }

    private string Macro(Expression part)
    {
        var body = InPromela(part);
        if (!macroNames.TryGetValue(body, out var name))
        {
            name = macroNames[body] = OwnMacro(part) ?? NewName(part);
            Definitions.AddRange(IsMacro(name) ? [] : [$"#define {name} {body}"]);
            var variable = (part as Remote)?.Variable ?? part as Reference;
            Observed[name] = IsCondition(part) ? "bool" : RangeOf(variable?.Type as Scalar ?? Scalar.Int);
        }

        return name;
    }

    private string NewName(Expression part)
    {
        var words = part.At.Words[part.At.From..part.At.To].Where(word => word.Kind is WordKind.Name or WordKind.Number);
        var name = string.Join('_', words.Select(word => word.Text));
        name = (char.IsAsciiDigit(name[0]) ? "at_" : "") + name[..Math.Min(name.Length, LongestName)];
        while (!IsUsable(name) || source.Mentioned.Contains(name) || Observed.ContainsKey(name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>The values of an mtype, if a spec can list them.</summary>
    private List<string>? Names(Scalar type) =>
        program.Mtypes.GetValueOrDefault(type.Name) is { } names && names.TrueForAll(IsUsable) && !source.Mentioned.Contains("unset")
            ? names
            : null;

    private static string RangeOf(Scalar type) => Text.Invariant($"{type.Min}..{type.Max}");

    private string TypeOf(Scalar type) => type.Name == "bool" ? "bool"
        : Names(type) is { } names ? $"[unset, {string.Join(", ", Enumerable.Reverse(names))}]"
        : RangeOf(type.Packed);
}
