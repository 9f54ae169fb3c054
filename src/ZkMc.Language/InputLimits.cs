namespace ZkMc.Language;

/// <summary>Bounds on what the loader reads and builds (docs/limits.md).</summary>
internal static class InputLimits
{
    public const int FileBytes = 8 << 20;

    public const int SpecBytes = 1 << 20;

    /// <summary>Of all the files of one spec together.</summary>
    public const int TotalBytes = 32 << 20;

    public const int Tokens = 2_000_000;

    public const int NameLength = 200;

    /// <summary>
    /// Depth of an expression with its definitions written out, and of <c>for</c> blocks. Every later pass recurses this deep.
    /// </summary>
    public const int Nesting = 200;

    public const int YamlNesting = 16;

    /// <summary>Values in a spec, counting a list again for each alias of it.</summary>
    public const int YamlNodes = 200_000;

    public const int ConstantBits = 4096;

    /// <summary>The largest power of an expression that is not constant.</summary>
    public const int VariableExponent = 16;

    public const int Variables = 16_384;

    /// <summary>Rounds of all <c>for</c> blocks and quantifiers together.</summary>
    public const int Iterations = 250_000;

    public const int Commands = 65_536;

    /// <summary>Of <c>fair</c> blocks, counting one for each round of the loops around it.</summary>
    public const int FairGroups = 256;

    public const int Properties = 1_000;

    /// <summary>Nodes of one expression, with definitions, quantifiers and variable indices written out.</summary>
    public const int ExpressionSize = 250_000;

    /// <summary>Nodes and terms built for one spec with its model and certificates.</summary>
    public const int ExpansionSteps = 5_000_000;

    /// <summary>Each entry under <c>shape</c>.</summary>
    public const int ShapeFloor = 1 << 20;

    public const int Errors = 100;

    public static InputException Exceeded(SourceSpan? at, string what, int limit, string unit, string advice = "") =>
        new(LanguageCodes.PastLimit, at, $"{what}: the limit is {Text.Count(limit, unit)}. {advice}".TrimEnd());

    public static InputException TooDeep(SourceSpan at) => Exceeded(at, "This is nested too deeply", Nesting, "level");

    public static InputException TooLargeExpression(SourceSpan at) =>
        Exceeded(at, "This expression is too large when written out", ExpressionSize, "node");

    public static InputException TooLargeNumber(SourceSpan at) => Exceeded(at, "This number is too large", ConstantBits, "bit");
}
